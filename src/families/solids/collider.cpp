#include "families/solids/collider.h"

#include "families/solids/local_geometry.h"
#include "families/solids/ray_marcher.h"

namespace descant::solids {
namespace {

/// The smallest detail as a fraction of the closest approach. It is then about one pixel of an ordinary window.
constexpr double finestPerClosest = 1e-3;

}  // namespace

Collider wallsOf(const Scene& scene) {
    const auto site = std::make_shared<const LocalGeometry>(scene);
    const std::shared_ptr<RayMarcher> kernel = RayMarcher::of(site->shape, site->setting);
    const auto distance = [site, kernel](const glm::dvec3& point, double detail) -> double {
        return kernel->distance(point, std::max(static_cast<float>(detail), site->setting.finest));
    };
    return {.distance = distance,
            .unit = site->unit,
            .closest = site->setting.finest / finestPerClosest,
            .furthest = glsl::horizon};
}

}  // namespace descant::solids
