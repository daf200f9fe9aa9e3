#include "families/terrain/collider.h"

#include "families/terrain/plan.h"
#include "scene/view/camera.h"

namespace descant::terrain {

Collider wallsOf(const Scene& scene) {
    constexpr double furthest = 30;
    const auto site = std::make_shared<const Site>(scene, eyeOf(scene), Size{1, 1});
    const double unit = std::max<FloatExp>(Camera::of(scene).distance, 1e-30).toDouble();
    const auto distance = [site, unit, axes = axesAt(scene, 0, 0)](const glm::dvec3& place, double detail) {
        const glm::dvec3 point = glm::clamp(place * axes * unit, -1e4, 1e4);
        const double ground = std::max<double>(site->valueAt({point.x, point.z}, detail * unit), site->setting.water);
        // On a slope the ground is nearer than it is straight down.
        return (site->setting.altitude + point.y - ground) / std::hypot(1.0, 0.7 * site->setting.steepness) / unit;
    };
    return {.distance = distance,
            .unit = unit,
            .closest = closestApproach / unit,
            .furthest = std::max(furthest / unit, 4.0)};
}

}  // namespace descant::terrain
