#pragma once

#include <memory>
#include <span>

#include "families/points/plan/plan.h"
#include "render/renderer.h"

namespace descant::points {

/// Makes the CPU renderer of point clouds.
std::unique_ptr<Renderer> makeCpuRenderer();

/// The traits of the CPU and GPU renderers. Each band of rows plots all the points, so bands should be few and large.
inline constexpr RendererTraits rendererTraits{.pixelsPerBand = maxCells, .supportsColumns = false};

/// Copies the cells' hit counts as raw 64-bit integers.
inline RawValues rawHits(std::span<const std::uint64_t> hits) {
    return {"<i8", {reinterpret_cast<const char*>(hits.data()), hits.size_bytes()}};
}

}  // namespace descant::points
