#include "render/grid/sample_grid.h"

#include <algorithm>
#include <glm/glm.hpp>

namespace descant {
namespace {

/// Samples reach this many pixels beyond the region along each axis, which is as far as a bilinear filter does.
constexpr double filterReach = 1;

/// Half the width and height of the box that bounds the image of the unit square.
glm::dvec2 halfExtentOf(const glm::dmat2& axes) {
    return glm::abs(axes[0]) + glm::abs(axes[1]);
}

}  // namespace

SampleGrid SampleGrid::of(const RenderRequest& request) {
    const View view = View::of(request.scene);
    if (!request.grid) return {view, request.size, wholePicture(request.size)};
    return {croppedView(view, request.grid->picture), request.size, request.grid->region};
}

std::vector<SampleGrid::Span> SampleGrid::spans() const {
    const Crop toRegion = inverseOf(region) * pixelCentres(size);
    const glm::dvec2 limit = 1.0 + filterReach * halfExtentOf(toRegion.axes);
    std::vector<Span> spans;
    for (int y = 0; y < size.height; ++y) {
        const glm::dvec2 start = toRegion({0, y});
        double low = 0;
        double high = size.width - 1;
        for (const int axis : {0, 1}) {
            // A row that is parallel to these two sides is all inside them, or all outside.
            const double slope = toRegion.axes[0][axis] == 0 ? 1e-30 : toRegion.axes[0][axis];
            const double oneEnd = (-limit[axis] - start[axis]) / slope;
            const double otherEnd = (limit[axis] - start[axis]) / slope;
            low = std::max(low, std::ceil(std::min(oneEnd, otherEnd)));
            high = std::min(high, std::floor(std::max(oneEnd, otherEnd)));
        }
        spans.push_back(low <= high ? Span{static_cast<int>(low), static_cast<int>(high) + 1} : Span{});
    }
    return spans;
}

Crop SampleGrid::toRegionFrom(const View& window) const {
    return inverseOf(region) * cropIn(view, window);
}

double SampleGrid::coverageOf(const View& window, Size windowSize) const {
    return shareInside(toRegionFrom(window) * wholePicture(windowSize));
}

double SampleGrid::spacingIn(const View& window, Size windowSize) const {
    return scaleOf(cropIn(window, view)) * windowSize.height / size.height;
}

Crop pixelCentres(Size size) {
    return {glm::dmat2(2, 0, 0, -2) / static_cast<double>(size.height), screenPointAt({0.5, 0.5}, size)};
}

Crop latticeAtLevel(const Crop& lattice, int levels) {
    glm::dmat2 axes = lattice.axes * std::exp2(-std::floor(levels / 2.0));
    if (levels % 2 != 0) axes = axes * glm::dmat2(0.5, 0.5, -0.5, 0.5);
    // A quarter turn leaves the points as they are. Rows that run across the window are the quickest to draw.
    for (int turn = 0; turn < 3 && axes[0].x < 0.99 * std::abs(axes[0].y); ++turn) axes = {axes[1], -axes[0]};
    return {axes, lattice.centre};
}

GridPicture pictureCovering(const Crop& lattice, const Crop& wanted) {
    const Crop inPixels = inverseOf(lattice) * wanted;
    const glm::dvec2 half = halfExtentOf(inPixels.axes) + filterReach;
    const glm::dvec2 first = glm::ceil(inPixels.centre - half);
    const glm::ivec2 sides(glm::floor(inPixels.centre + half) - first + 1.0);
    // Odd sides are never powers of two, for which llvmpipe would stop to compile its shaders again.
    const Size size{sides.x | 1, sides.y | 1};
    const Crop picture = lattice * Crop{.centre = first} * inverseOf(pixelCentres(size));
    return {size, {picture, inverseOf(picture) * wanted}};
}

std::optional<PixelMap> PixelMap::between(const SampleGrid& later, const SampleGrid& earlier) {
    constexpr int maxShift = 4;
    constexpr double maxStride = 256;
    constexpr double maxOffset = 1e6;
    constexpr double maxError = 1e-3;  // In pixels, anywhere in the picture.
    const Crop crop = cropIn(earlier.view, later.view);
    const Crop map = inverseOf(pixelCentres(earlier.size)) * crop * pixelCentres(later.size);
    if (glm::length(map.axes[0]) + glm::length(map.axes[1]) > maxStride || glm::length(map.centre) > maxOffset)
        return std::nullopt;
    for (int shift = 0; shift <= maxShift; ++shift) {
        const double unit = 1 << shift;
        const auto errorOf = [&](glm::dvec2 vector) { return glm::distance(vector, glm::round(vector * unit) / unit); };
        const auto scaled = [&](glm::dvec2 vector) { return glm::ivec2(glm::round(vector * unit)); };
        const double error =
            errorOf(map.axes[0]) * later.size.width + errorOf(map.axes[1]) * later.size.height + errorOf(map.centre);
        if (error < maxError * std::min(1.0, scaleOf(map))) {
            return PixelMap{scaled(map.axes[0]), scaled(map.axes[1]), scaled(map.centre), shift,
                            glm::mat2(glm::transpose(crop.axes))};
        }
    }
    return std::nullopt;
}

std::optional<PixelMap> KeptPicture::mapFrom(const Scene& later, const SampleGrid& laterGrid) const {
    if (later.differsIn(Invalidation::Samples, scene)) return std::nullopt;
    return PixelMap::between(laterGrid, grid);
}

bool isWorthKeeping(const RenderRequest& complete, const RenderRequest& next) {
    return next.interactive && complete.bandSize() == complete.size &&
           complete.output == RenderRequest::Output::Picture &&
           !next.scene.differsIn(Invalidation::Samples, complete.scene);
}

}  // namespace descant
