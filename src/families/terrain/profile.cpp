#include "families/terrain/profile.h"

#include <glm/vec3.hpp>

#include "base/error.h"
#include "families/terrain/displacement.h"
#include "scene/types/exact.h"

namespace descant::terrain {
namespace {

/// A double cannot resolve more halvings of a unit length than this.
constexpr int maxRidgeLevels = 52;
constexpr double maxScaling = 0.95;

Profile ridgeOf(const Scene& scene, int ridge) {
    // More distant ridges look smaller.
    const double size = 1 / (1 + 0.22 * ridge);
    const double height = size * scene[params::terrainHeight];
    std::vector<double> deviations;
    for (int level = 1; level <= maxRidgeLevels; ++level)
        deviations.push_back(displacementAt(level, scene[params::terrainRoughness], levelsOf(scene)));
    const std::uint64_t ridgeSeed = mixBits(mixBits(seedOf(scene)), static_cast<std::uint64_t>(ridge));
    return {[=, rise = riseOf(scene, ridge)](double x) {
        const double cell = std::floor(x / size);
        double fraction = x / size - cell;
        const auto endAt = [&](double position) {
            return mixBits(ridgeSeed, static_cast<std::uint64_t>(std::llround(position)));
        };
        std::uint64_t interval = mixBits(endAt(cell));
        double low = normalOf(endAt(cell));
        double high = normalOf(endAt(cell + 1));
        for (std::size_t level = 0; level < deviations.size() && fraction > 0; ++level) {
            const bool isRight = fraction >= 0.5;
            (isRight ? low : high) = (low + high) / 2 + deviations[level] * normalOf(interval);
            fraction = 2 * fraction - static_cast<double>(isRight);
            interval = mixBits(interval, static_cast<std::uint64_t>(isRight));
        }
        return rise + height * std::lerp(low, high, fraction);
    }};
}

/// Barnsley's fractal interpolation function: between two neighbouring points lies a sheared copy of the whole curve.
Profile interpolationOf(const Scene& scene) {
    std::vector<glm::dvec3> points;
    for (const Value& row : scene[params::terrainPoints].asList()) {
        const double scaling = scene[params::terrainScaling] * realOf(row.asList()[2]);
        points.emplace_back(realOf(row.asList()[0]), realOf(row.asList()[1]),
                            std::clamp(scaling, -maxScaling, maxScaling));
    }
    const auto xOf = [](const glm::dvec3& point) { return point.x; };
    std::ranges::stable_sort(points, {}, xOf);
    points.erase(std::ranges::unique(points, {}, xOf).begin(), points.end());
    if (points.size() < 2) throw InputError("terrain.points: there must be at least two, with different x");

    const auto heightAt = [points, xOf, levels = levelsOf(scene)](double x) {
        const glm::dvec3& first = points.front();
        const glm::dvec3& last = points.back();
        x = std::clamp(x, first.x, last.x);
        double height = std::lerp(first.y, last.y, (x - first.x) / (last.x - first.x));
        // Each level adds the distance between the points' polyline and its chord, at x's position in the last copy.
        double weight = 1;
        for (int level = 0; level < levels + 1 && std::abs(weight) > 1e-17; ++level) {
            const auto after = std::ranges::upper_bound(points.begin() + 1, points.end() - 1, x, {}, xOf);
            const glm::dvec3& before = *std::prev(after);
            const double fraction = std::clamp((x - before.x) / (after->x - before.x), 0.0, 1.0);
            const double chord = std::lerp(first.y, last.y, (x - first.x) / (last.x - first.x));
            height += weight * std::min(levels + 1 - level, 1.0) * (std::lerp(before.y, after->y, fraction) - chord);
            weight *= after->z;
            x = std::lerp(first.x, last.x, fraction);
        }
        return height;
    };
    return {heightAt, points.front().x, points.back().x, {points.begin(), points.end()}};
}

}  // namespace

Profile Profile::of(const Scene& scene, int ridge) {
    return kindOf(scene) == Kind::Ridge ? ridgeOf(scene, ridge) : interpolationOf(scene);
}

double riseOf(const Scene& scene, int ridge) {
    return scene[params::terrainHeight] * 5.5 * std::log1p(0.22 * ridge);
}

}  // namespace descant::terrain
