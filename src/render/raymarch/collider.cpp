#include "render/raymarch/collider.h"

#include <algorithm>
#include <glm/geometric.hpp>

namespace descant {
namespace {

/// Holes smaller than this, in the collider's units, are too small to see, so they stop the camera.
constexpr double smallestHole = 1e-4;

/// The distance field's unit gradient. It is sampled off-centre, so that it is not zero midway between two surfaces.
glm::dvec3 unitGradient(const Collider& collider, const glm::dvec3& position, double step, double detail) {
    const double here = collider.distance(position, detail);
    glm::dvec3 gradient(0);
    for (int axis = 0; axis < 3; ++axis) {
        glm::dvec3 tap = position + step * glm::dvec3(0.31, 0.17, 0.07);
        const double before = collider.distance(tap, detail);
        tap[axis] += step / 8;
        gradient[axis] = collider.distance(tap, detail) - before;
    }
    return glm::length(gradient) > 1e-9 * std::abs(here) ? glm::normalize(gradient) : glm::dvec3(0, 1, 0);
}

}  // namespace

double Collider::clearanceAt(const glm::dvec3& position) const {
    return distance(position, smallestHole);
}

glm::dvec3 Collider::slide(const glm::dvec3& by, double margin) const {
    if (clearanceAt({}) <= 0) return by;
    margin = std::min(std::max(margin, minClearance), clearanceAt({}));
    glm::dvec3 position(0);
    double remaining = glm::length(by);
    for (int steps = 0; steps < 200 && remaining > 0; ++steps) {
        const double clearance = clearanceAt(position);
        // Step only part of the distance, because a formula's distance is an estimate.
        const double stride = std::min(remaining, 0.4 * clearance);
        glm::dvec3 step = glm::normalize(by) * stride;
        const double minAllowed = std::min(margin, clearance);
        if (clearanceAt(position + step) < minAllowed) {
            const glm::dvec3 away = unitGradient(*this, position, 0.1 * clearance, smallestHole);
            step -= away * std::min(glm::dot(step, away) + clearance - minAllowed, 0.0);
            // Push back out by the clearance lost to a curved surface, or the losses would accumulate.
            step += away * std::clamp(minAllowed - clearanceAt(position + step), 0.0, stride);
            if (clearanceAt(position + step) < 0.99 * minAllowed) break;
        }
        position += step;
        remaining -= stride;
    }
    return position;
}

std::optional<glm::dvec3> Collider::pick(const glm::dvec3& direction, double cone) const {
    double depth = clearanceAt({});
    if (depth <= 0) return std::nullopt;
    for (int steps = 0; steps < 2000 && depth < maxRange; ++steps) {
        const double radius = cone * depth;
        const double clearance = distance(depth * direction, radius / 8);
        if (clearance < radius) return nearest(depth * direction, radius / 64);
        depth += std::max(clearance - radius, radius / 4);
    }
    return std::nullopt;
}

glm::dvec3 Collider::nearest(glm::dvec3 position, double detail) const {
    for (int steps = 0; steps < 100; ++steps) {
        const double clearance = distance(position, detail);
        if (clearance < detail) break;
        position -= clearance * unitGradient(*this, position, 0.2 * clearance, detail);
    }
    return position;
}

}  // namespace descant
