#include "families/solids/collider.h"

#include "families/solids/local_geometry.h"
#include "families/solids/ray_marcher.h"

namespace descant::solids {
namespace {

/// The smallest detail as a fraction of the closest approach. It is then about one pixel of an ordinary window.
constexpr double detailPerApproach = 1e-3;

}  // namespace

Collider colliderOf(const Scene& scene) {
    const auto geometry = std::make_shared<const LocalGeometry>(scene);
    const std::shared_ptr<RayMarcher> marcher = RayMarcher::of(geometry->shape, geometry->uniforms);
    const auto distance = [geometry, marcher](const glm::dvec3& point, double detail) -> double {
        return marcher->distance(point, std::max(static_cast<float>(detail), geometry->uniforms.minDetail));
    };
    return {.distance = distance,
            .unit = geometry->unit,
            .minClearance = geometry->uniforms.minDetail / detailPerApproach,
            .maxRange = glsl::farDistance};
}

}  // namespace descant::solids
