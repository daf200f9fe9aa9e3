#pragma once

#include <cstdint>
#include <vector>

#include "families/family.h"
#include "support/process.h"

namespace descant::test {

/// The default scene with these KEY=VALUE assignments.
Scene sceneWith(const Words& assignments);
Scene with(Scene scene, const Words& assignments);

/// A family's default scene with these.
Scene sceneOf(const std::string& family, const Words& assignments);
Scene presetWith(const std::string& name, const Words& assignments = {});

/// NaN if the scene has no such measure.
double measured(const Scene& scene, const std::string& name);
std::vector<glm::dvec3> orbitPoints(const Scene& scene, long long count);

/// By name.
std::vector<std::pair<std::string, Scene>> presetsOf(const std::string& family);

struct Picture {
    Size size;
    std::vector<Pixel> pixels;

    [[nodiscard]] Pixel at(int x, int y) const;
    [[nodiscard]] std::size_t colourCount() const;
};

/// The share of pixels in which no channel differs by more than `tolerance`.
double agreement(const Picture& a, const Picture& b, int tolerance);

/// Decoded by libpng.
Picture loadPng(const Path& path);

/// The values of a `.npy` file that `descant render` writes, after a check of its header.
std::string npyValues(const Words& arguments, const std::string& type, Size size);

/// Starts a request and waits for its end.
void complete(Renderer& renderer, const RenderRequest& request);
std::vector<std::int64_t> countsOf(Renderer& renderer, RenderRequest request);

/// The GPU engine needs a context to exist.
Picture renderPicture(const Scene& scene, Size size, Engine engine = Engine::Cpu, int samples = 1);
std::vector<std::int64_t> renderCounts(const Scene& scene, Size size, Engine engine = Engine::Cpu);

}  // namespace descant::test
