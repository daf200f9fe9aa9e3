#pragma once

#include <cstdint>
#include <vector>

#include "families/common/family.h"
#include "families/family_list.h"
#include "scene/view/common_parameters.h"
#include "support/process.h"

/// These helpers build scenes, render them to completion, and compare the pictures.
namespace descant::test {

/// These apply KEY=VALUE assignments to the default scene, or to the scene that is passed.
Scene sceneWith(const Strings& assignments);
Scene with(Scene scene, const Strings& assignments);

/// These apply KEY=VALUE assignments to a family's default scene, or to a preset.
Scene sceneOf(const std::string& family, const Strings& assignments);
Scene presetWith(const std::string& name, const Strings& assignments = {});

/// Returns the scene's measurement of this name, or NaN if it has none.
double measured(const Scene& scene, const std::string& name);
std::vector<glm::dvec3> orbitPoints(const Scene& scene, long long count);

/// Returns a family's presets, each with its name.
std::vector<std::pair<std::string, Scene>> presetsOf(const std::string& family);

/// Makes a renderer for the scene's family. The GPU engine needs a TestContext.
std::unique_ptr<Renderer> rendererFor(const Scene& scene, Engine engine);
/// How `rendererFor` makes GPU renderers. It is null in the unit tests, which link only the core.
inline std::unique_ptr<Renderer> (*makeGpuTestRenderer)(const Scene&) = nullptr;

struct Picture {
    Size size;
    std::vector<Pixel> pixels;

    [[nodiscard]] Pixel at(int x, int y) const;
    [[nodiscard]] std::size_t colourCount() const;
};

/// The fraction of pixels in which no channel differs by more than `tolerance`.
double agreement(const Picture& a, const Picture& b, int tolerance);

/// Decodes a PNG with libpng, independently of Descant's own code.
Picture loadPng(const Path& path);

/// Runs `descant render` to a .npy file, checks its header against `type` and `size`, and returns the values' bytes.
std::string npyValues(const Strings& arguments, const std::string& type, Size size);

/// Starts a request, and waits until it has finished.
void complete(Renderer& renderer, const RenderRequest& request);
std::vector<std::int64_t> countsOf(Renderer& renderer, RenderRequest request);

/// These render a scene to colours or to raw counts. The GPU engine needs an OpenGL context to exist.
Picture renderPicture(const Scene& scene, Size size, Engine engine = Engine::Cpu, int samples = 1);
std::vector<std::int64_t> renderCounts(const Scene& scene, Size size, Engine engine = Engine::Cpu);

/// The mean absolute difference between two pictures' channels, from 0 to 255.
double distanceBetween(const Picture& a, const Picture& b);

}  // namespace descant::test
