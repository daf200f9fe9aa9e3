#include "render/raymarch/collider.h"

#include <algorithm>
#include <glm/geometric.hpp>

namespace descant {
namespace {

/// Holes smaller than this, in the collider's units, are too small to see, so they stop the camera.
constexpr double smallestHole = 1e-4;

/// The distance field's unit gradient. It is sampled off-centre, so that it is not zero midway between two surfaces.
glm::dvec3 awayFrom(const Collider& walls, const glm::dvec3& place, double step, double detail) {
    const double here = walls.distance(place, detail);
    glm::dvec3 slope(0);
    for (int axis = 0; axis < 3; ++axis) {
        glm::dvec3 tap = place + step * glm::dvec3(0.31, 0.17, 0.07);
        const double before = walls.distance(tap, detail);
        tap[axis] += step / 8;
        slope[axis] = walls.distance(tap, detail) - before;
    }
    return glm::length(slope) > 1e-9 * std::abs(here) ? glm::normalize(slope) : glm::dvec3(0, 1, 0);
}

}  // namespace

double Collider::clearanceAt(const glm::dvec3& place) const {
    return distance(place, smallestHole);
}

glm::dvec3 Collider::slide(const glm::dvec3& by, double margin) const {
    if (clearanceAt({}) <= 0) return by;
    margin = std::min(std::max(margin, closest), clearanceAt({}));
    glm::dvec3 place(0);
    double left = glm::length(by);
    for (int steps = 0; steps < 200 && left > 0; ++steps) {
        const double apart = clearanceAt(place);
        // Step only part of the distance, because a formula's distance is an estimate.
        const double stride = std::min(left, 0.4 * apart);
        glm::dvec3 step = glm::normalize(by) * stride;
        const double least = std::min(margin, apart);
        if (clearanceAt(place + step) < least) {
            const glm::dvec3 away = awayFrom(*this, place, 0.1 * apart, smallestHole);
            step -= away * std::min(glm::dot(step, away) + apart - least, 0.0);
            // Push back out by the clearance lost to a curved surface, or the losses would accumulate.
            step += away * std::clamp(least - clearanceAt(place + step), 0.0, stride);
            if (clearanceAt(place + step) < 0.99 * least) break;
        }
        place += step;
        left -= stride;
    }
    return place;
}

std::optional<glm::dvec3> Collider::pick(const glm::dvec3& direction, double cone) const {
    double depth = clearanceAt({});
    if (depth <= 0) return std::nullopt;
    for (int steps = 0; steps < 2000 && depth < furthest; ++steps) {
        const double radius = cone * depth;
        const double apart = distance(depth * direction, radius / 8);
        if (apart < radius) return nearest(depth * direction, radius / 64);
        depth += std::max(apart - radius, radius / 4);
    }
    return std::nullopt;
}

glm::dvec3 Collider::nearest(glm::dvec3 place, double detail) const {
    for (int steps = 0; steps < 100; ++steps) {
        const double apart = distance(place, detail);
        if (apart < detail) break;
        place -= apart * awayFrom(*this, place, 0.2 * apart, detail);
    }
    return place;
}

}  // namespace descant
