#include "families/solids/plan.h"

#include <fmt/core.h>

#include <cfloat>
#include <numbers>

#include "base/text.h"
#include "families/solids/parameters.h"
#include "families/solids/self_similar_solid.h"
#include "render/raymarch/lighting.h"

namespace descant::solids {
namespace {

/// The cone angle for raw depths at a fixed level, which measure the exact faces rather than what a pixel resolves.
constexpr double exactCone = 2e-5;
/// The smallest cone angle that floats resolve in a shell's largest pieces.
constexpr double narrowestCone = 1e-5;

/// Returns how far the solid extends below the origin, which for a formula is only an estimate.
double depthBelow(const Scene& scene, const LocalGeometry& geometry) {
    if (const SelfSimilarSolid* solid = SelfSimilarSolid::of(geometry.shape))
        return solid->extentAlong(-glm::dvec3(geometry.uniforms.zenith));
    return geometry.shape == glsl::shapeBox ? geometry.uniforms.boundingRadius / std::numbers::sqrt3
                                            : boundingRadiusOf(scene);
}

float floorDepthOf(const Scene& scene, const LocalGeometry& geometry) {
    const BigFloat floor(-depthBelow(scene, geometry), 53);
    const FloatExp drop =
        difference(geometry.camera.eye()[geometry.uniforms.zenith.y == 1 ? 1 : 2], floor) / geometry.unit;
    return static_cast<float>(std::clamp<FloatExp>(drop, 0, glsl::farDistance).toDouble());
}

RenderStatus statusOf(const Scene& scene, const Plan& plan, double pixel) {
    const LocalGeometry& geometry = plan.geometry;
    const SelfSimilarSolid* solid = SelfSimilarSolid::of(geometry.shape);
    RenderStatus status;
    if (solid != nullptr) {
        const double resolved = -(geometry.unit * pixel).log2() / std::log2(solid->divisions) - 0.5;
        status.note = levelOf(scene) <= resolved ? fmt::format("level {:.3g}", levelOf(scene))
                                                 : "level " + withThousands(std::llround(std::max(resolved, 0.0)));
    } else {
        status.note = plan.needsDoubles ? "doubles" : "floats";
    }
    if (geometry.uniforms.minDetail > pixel) {
        const std::string limit = toText(geometry.unit * geometry.uniforms.minDetail / pixel, 1);
        status.warning =
            solid != nullptr
                ? fmt::format("At this level precision ends at a distance of {}; \"auto\" has no limit", limit)
                : fmt::format("This solid's precision ends at a distance of {}, so the picture is blurred", limit);
    } else if (geometry.isInside) {
        status.warning = "The camera is inside the solid; Home shows all of it";
    }
    return status;
}

}  // namespace

Plan::Plan(const RenderRequest& request) : geometry(request.scene), raw(request.output == RenderRequest::Output::Raw) {
    const Scene& scene = request.scene;
    const Camera& camera = geometry.camera;
    Uniforms& uniforms = geometry.uniforms;
    uniforms.right = {camera.axes[0] / camera.focal, 0};
    uniforms.upward = {camera.axes[1] / camera.focal, 0};
    uniforms.forward = {-camera.axes[2], 0};
    uniforms.width = request.size.width;
    uniforms.height = request.size.height;
    uniforms.seed = static_cast<unsigned>(scene[params::seed]);
    uniforms.halfHeight = static_cast<float>(std::min(1 / camera.focal, 0.4));

    // Pixels at the edge of a wide view are narrower than those in its middle.
    const double pixel = std::max(2 * std::atan(1 / camera.focal) / request.size.height, narrowestCone);
    const bool isExact = raw && std::isfinite(levelOf(scene));
    uniforms.coneAngle = static_cast<float>(std::min(pixel, isExact ? exactCone : 0.02));
    uniforms.maxSteps = isExact ? 800 : 250;
    // The nearest surface may be much closer than the target.
    const double nearest = std::clamp(4.0 * uniforms.clearance, 0.1, 1.0) * geometry.unit.toDouble();
    needsDoubles =
        SelfSimilarSolid::of(geometry.shape) == nullptr && uniforms.coneAngle * nearest < minDetailInFloats(geometry);

    setLighting(uniforms, scene);
    if (!raw) palette = glsl::paletteOf(scene);
    if (!raw && scene[params::skyFloor]) uniforms.floorDepth = floorDepthOf(scene, geometry);
    status = statusOf(scene, *this, pixel);
    distancesPerUnit = std::min<FloatExp>(geometry.unit / camera.distance, FLT_MAX).toDouble();
}

RawValues rawDepths(std::vector<float> depths, double distancesPerUnit) {
    for (float& depth : depths) {
        depth = depth < 0 ? HUGE_VALF : static_cast<float>(std::min<double>(depth * distancesPerUnit, FLT_MAX));
    }
    return RawValues::of<float>(depths);
}

}  // namespace descant::solids
