#pragma once

#include <memory>
#include <span>

#include "render/renderer.h"

namespace descant::points {

/// These make the two engines that render point clouds.
std::unique_ptr<Renderer> makeCpuRenderer();
/// The GPU engine needs an OpenGL context with compute shaders.
std::unique_ptr<Renderer> makeGpuRenderer();

/// Wraps the cells' hit counts as raw 64-bit integers.
inline RawValues rawHits(std::span<const std::uint64_t> hits) {
    return {"<i8", {reinterpret_cast<const char*>(hits.data()), hits.size_bytes()}};
}

}  // namespace descant::points
