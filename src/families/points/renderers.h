#pragma once

#include <memory>
#include <span>

#include "render/renderer.h"

namespace descant::points {

std::unique_ptr<Renderer> makeCpuRenderer();
/// Needs a context with compute shaders.
std::unique_ptr<Renderer> makeGpuRenderer();

inline RawValues rawHits(std::span<const std::uint64_t> hits) {
    return {"<i8", {reinterpret_cast<const char*>(hits.data()), hits.size_bytes()}};
}

}  // namespace descant::points
