#include "families/points/ifs/prepared_ifs.h"

#include <algorithm>
#include <glm/glm.hpp>

#include "families/points/ifs/bounding_sphere.h"
#include "scene/view/view.h"

namespace descant::points {
namespace {

constexpr std::size_t gameSampleSize = 4096;

/// Returns the 2D rotation whose bounding box fits the points most tightly. A loose box would keep needless pieces.
glm::dmat3 closestAxes(std::span<const glm::dvec3> points) {
    glm::dmat3 best(1);
    double least = HUGE_VAL;
    for (int degrees = 0; degrees < 90; degrees += 15) {
        const glm::dmat3 axes(rotation(degrees));
        std::vector<glm::dvec3> turned;
        for (const glm::dvec3& point : points.first(512)) turned.push_back(point * axes);
        const glm::dvec3 halves = boxAround(turned).halves();
        if (halves.x * halves.y >= 0.9 * least) continue;
        least = halves.x * halves.y;
        best = axes;
    }
    return best;
}

/// True if every map clearly contracts. Bounds far wider than the sample then come from uneven weights, not a tail.
bool allContract(const Ifs& ifs) {
    return std::ranges::all_of(ifs.maps, [](const AffineMap& map) { return singularValues(map.linear).x < 0.98; });
}

Box provenBox(const Ifs& ifs, const Ball& ball, const glm::dmat3& axes, double size) {
    Box box;
    for (int axis = 0; axis < ifs.dimensions; ++axis) {
        box.low[axis] = -reachAlong(ifs, ball, -axes[axis], 1e-4 * size);
        box.high[axis] = reachAlong(ifs, ball, axes[axis], 1e-4 * size);
    }
    return box;
}

std::vector<ChaosGame::Shade> shadesOf(const Ifs& ifs, std::span<const glm::dvec3> sample, Tinting tinting) {
    const auto likeliest = std::ranges::max_element(ifs.maps, {}, &AffineMap::weight);
    std::vector<ChaosGame::Shade> shades;
    for (const AffineMap& map : ifs.maps) {
        auto value = static_cast<double>(shades.size());
        if (tinting == Tinting::Age) value = &map == &*likeliest ? 1 : 0;
        if (tinting == Tinting::Speed) {
            value = 0;
            for (const glm::dvec3& point : sample.first(256)) value += glm::distance(map(point), point);
        }
        shades.push_back({value, std::min(singularValues(map.linear).x, 0.95)});
    }
    const auto [low, high] = std::ranges::minmax(shades, {}, &ChaosGame::Shade::towards);
    for (ChaosGame::Shade& shade : shades) {
        const double range = high.towards - low.towards;
        shade.towards = range > 0 ? (shade.towards - low.towards) / range : 0.5;
    }
    return shades;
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

PreparedIfs::PreparedIfs(Ifs given, Tinting tinting)
    : ifs(std::move(given)),
      own(ifs),
      stretch(meanStretch(ifs)),
      warmUp(stretch > -1e-9 ? 64 : static_cast<int>(std::clamp(-32 / stretch, 32.0, 20'000.0))) {
    for (ChaosGame game(ifs, {}, {0, 0}, warmUp); sample.size() < gameSampleSize;) {
        for (const glm::dvec4& point : game.step()) sample.emplace_back(point);
    }
    runsAway = !std::ranges::all_of(sample, [](const glm::dvec3& point) { return glm::length(point) < 1e15; });
    if (runsAway) {
        sample.clear();
        return;
    }
    Box box = frame = bounds = boxAround(sample, 0.005);
    const double size = glm::length(box.halves());
    glm::dmat3 axes(1);
    if (const auto ball = ballAround(ifs, box.centre(), 3 * size)) {
        contracts = true;
        if (ifs.dimensions == 2) axes = closestAxes(sample);
        bounds = provenBox(ifs, *ball, glm::dmat3(1), std::max(size, 1e-3 * ball->radius));
        const Box hit = boxAround(sample);
        const bool isMuchWider = glm::length(bounds.halves()) > 1.4 * glm::length(hit.halves());
        frame = isMuchWider ? Box{hit.low - 0.1 * hit.halves(), hit.high + 0.1 * hit.halves()} : bounds;
        isBoxed = glm::length(bounds.halves()) <= 8 * glm::length(hit.halves()) || allContract(ifs);
        if (!isBoxed) axes = glm::dmat3(1);
        box = axes == glm::dmat3(1) ? bounds : provenBox(ifs, *ball, axes, std::max(size, 1e-3 * ball->radius));
        if (!isBoxed)
            box = {glm::max(box.low, hit.low - 2.0 * hit.halves()), glm::min(box.high, hit.high + 2.0 * hit.halves())};
    }

    // A flat attractor or a single point is given some thickness, so that the normalisation is invertible.
    const double thinnest = std::max({1e-3 * glm::length(box.halves()), 1e-6 * glm::length(box.centre()), 1e-100});
    const glm::dvec3 halves = glm::max(box.halves() * (1 + 1e-9), thinnest);
    toScene = {glm::dmat3(axes[0] * halves.x, axes[1] * halves.y, axes[2] * halves.z), axes * box.centre()};
    const glm::dmat3 back = glm::transpose(glm::dmat3(axes[0] / halves.x, axes[1] / halves.y, axes[2] / halves.z));
    for (AffineMap& map : own.maps) {
        map = {back * map.linear * toScene.linear, back * (map(toScene.shift) - toScene.shift), map.weight};
    }
    shades = shadesOf(ifs, sample, tinting);
}

}  // namespace descant::points
