#include "families/terrain/collider.h"

#include "families/terrain/plan.h"
#include "scene/view/camera.h"

namespace descant::terrain {

Collider colliderOf(const Scene& scene) {
    constexpr double furthest = 30;
    const auto local = std::make_shared<const LocalTerrain>(scene, eyeOf(scene), Size{1, 1});
    const double unit = std::max<FloatExp>(Camera::of(scene).distance, 1e-30).toDouble();
    const auto distance = [local, unit, axes = axesAt(scene, 0, 0)](const glm::dvec3& position, double detail) {
        const glm::dvec3 point = glm::clamp(position * axes * unit, -1e4, 1e4);
        const double ground =
            std::max<double>(local->valueAt({point.x, point.z}, detail * unit), local->uniforms.water);
        // On a slope the ground is nearer than it is straight down.
        return (local->uniforms.altitude + point.y - ground) / std::hypot(1.0, 0.7 * local->uniforms.steepness) / unit;
    };
    return {.distance = distance,
            .unit = unit,
            .minClearance = closestApproach / unit,
            .maxRange = std::max(furthest / unit, 4.0)};
}

}  // namespace descant::terrain
