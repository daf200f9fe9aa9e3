#include "families/points/ifs/prepared_ifs.h"

#include <algorithm>
#include <glm/glm.hpp>

#include "families/points/ifs/bounding_sphere.h"
#include "scene/view/view.h"

namespace descant::points {
namespace {

constexpr std::size_t gameSampleSize = 4096;

/// Returns the 2D rotation whose bounding box fits the points most tightly. A loose box would keep needless pieces.
glm::dmat3 tightestAxes(std::span<const glm::dvec3> points) {
    glm::dmat3 best(1);
    double minArea = HUGE_VAL;
    for (int degrees = 0; degrees < 90; degrees += 15) {
        const glm::dmat3 axes(rotation(degrees));
        std::vector<glm::dvec3> rotated;
        for (const glm::dvec3& point : points.first(512)) rotated.push_back(point * axes);
        const glm::dvec3 halves = boxAround(rotated).halfSize();
        if (halves.x * halves.y >= 0.9 * minArea) continue;
        minArea = halves.x * halves.y;
        best = axes;
    }
    return best;
}

/// True if every map clearly contracts. Bounds far wider than the sample then come from uneven weights, not a tail.
bool allContract(const Ifs& ifs) {
    return std::ranges::all_of(ifs.maps, [](const AffineMap& map) { return singularValues(map.linear).x < 0.98; });
}

Box provenBox(const Ifs& ifs, const BoundingSphere& sphere, const glm::dmat3& axes, double size) {
    Box box;
    for (int axis = 0; axis < ifs.dimensions; ++axis) {
        box.low[axis] = -extentAlong(ifs, sphere, -axes[axis], 1e-4 * size);
        box.high[axis] = extentAlong(ifs, sphere, axes[axis], 1e-4 * size);
    }
    return box;
}

std::vector<ChaosGame::ColourBlend> colourBlendsOf(const Ifs& ifs, std::span<const glm::dvec3> sample,
                                                   ColourMode colourMode) {
    const auto likeliest = std::ranges::max_element(ifs.maps, {}, &AffineMap::weight);
    std::vector<ChaosGame::ColourBlend> colourBlends;
    for (const AffineMap& map : ifs.maps) {
        auto value = static_cast<double>(colourBlends.size());
        if (colourMode == ColourMode::Age) value = &map == &*likeliest ? 1 : 0;
        if (colourMode == ColourMode::Speed) {
            value = 0;
            for (const glm::dvec3& point : sample.first(256)) value += glm::distance(map(point), point);
        }
        colourBlends.push_back({value, std::min(singularValues(map.linear).x, 0.95)});
    }
    const auto [low, high] = std::ranges::minmax(colourBlends, {}, &ChaosGame::ColourBlend::target);
    for (ChaosGame::ColourBlend& blend : colourBlends) {
        const double range = high.target - low.target;
        blend.target = range > 0 ? (blend.target - low.target) / range : 0.5;
    }
    return colourBlends;
}

}  // namespace

Box boxAround(std::span<const glm::dvec3> points, double outliers) {
    Box box;
    std::vector<double> values(points.size());
    const auto skipped = static_cast<std::ptrdiff_t>(outliers * static_cast<double>(points.size()));
    for (int axis = 0; axis < 3 && !points.empty(); ++axis) {
        std::ranges::transform(points, values.begin(), [&](const glm::dvec3& point) { return point[axis]; });
        std::ranges::nth_element(values, values.begin() + skipped);
        box.low[axis] = *(values.begin() + skipped);
        std::ranges::nth_element(values, values.end() - 1 - skipped);
        box.high[axis] = *(values.end() - 1 - skipped);
    }
    return box;
}

PreparedIfs::PreparedIfs(Ifs source, ColourMode colourMode)
    : ifs(std::move(source)),
      normalised(ifs),
      log2Stretch(meanLog2Stretch(ifs)),
      warmUp(log2Stretch > -1e-9 ? 64 : static_cast<int>(std::clamp(-32 / log2Stretch, 32.0, 20'000.0))) {
    for (ChaosGame game(ifs, {}, {0, 0}, warmUp); sample.size() < gameSampleSize;) {
        for (const glm::dvec4& point : game.step()) sample.emplace_back(point);
    }
    diverges = !std::ranges::all_of(sample, [](const glm::dvec3& point) { return glm::length(point) < 1e15; });
    if (diverges) {
        sample.clear();
        return;
    }
    Box box = frame = bounds = boxAround(sample, 0.005);
    const double size = glm::length(box.halfSize());
    glm::dmat3 axes(1);
    if (const auto sphere = boundingSphereOf(ifs, box.centre(), 3 * size)) {
        contracts = true;
        if (ifs.dimensions == 2) axes = tightestAxes(sample);
        bounds = provenBox(ifs, *sphere, glm::dmat3(1), std::max(size, 1e-3 * sphere->radius));
        const Box visited = boxAround(sample);
        const bool isMuchWider = glm::length(bounds.halfSize()) > 1.4 * glm::length(visited.halfSize());
        frame =
            isMuchWider ? Box{visited.low - 0.1 * visited.halfSize(), visited.high + 0.1 * visited.halfSize()} : bounds;
        fitsUnitBox = glm::length(bounds.halfSize()) <= 8 * glm::length(visited.halfSize()) || allContract(ifs);
        if (!fitsUnitBox) axes = glm::dmat3(1);
        box = axes == glm::dmat3(1) ? bounds : provenBox(ifs, *sphere, axes, std::max(size, 1e-3 * sphere->radius));
        if (!fitsUnitBox)
            box = {glm::max(box.low, visited.low - 2.0 * visited.halfSize()),
                   glm::min(box.high, visited.high + 2.0 * visited.halfSize())};
    }

    // A flat attractor or a single point is given some thickness, so that the normalisation is invertible.
    const double thinnest = std::max({1e-3 * glm::length(box.halfSize()), 1e-6 * glm::length(box.centre()), 1e-100});
    const glm::dvec3 halves = glm::max(box.halfSize() * (1 + 1e-9), thinnest);
    toScene = {glm::dmat3(axes[0] * halves.x, axes[1] * halves.y, axes[2] * halves.z), axes * box.centre()};
    const glm::dmat3 toNormalised =
        glm::transpose(glm::dmat3(axes[0] / halves.x, axes[1] / halves.y, axes[2] / halves.z));
    for (AffineMap& map : normalised.maps) {
        map = {toNormalised * map.linear * toScene.linear,
               toNormalised * (map(toScene.translation) - toScene.translation), map.weight};
    }
    colourBlends = colourBlendsOf(ifs, sample, colourMode);
}

}  // namespace descant::points
