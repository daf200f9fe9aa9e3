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
double depthBelow(const Scene& scene, const LocalGeometry& site) {
    if (const SelfSimilarSolid* lattice = SelfSimilarSolid::of(site.shape))
        return lattice->reach(-glm::dvec3(site.setting.zenith));
    return site.shape == glsl::shapeBox ? site.setting.bound / std::numbers::sqrt3 : boundOf(scene);
}

float dropToFloor(const Scene& scene, const LocalGeometry& site) {
    const BigFloat floor(-depthBelow(scene, site), 53);
    const FloatExp drop = difference(site.camera.eye()[site.setting.zenith.y == 1 ? 1 : 2], floor) / site.unit;
    return static_cast<float>(std::clamp<FloatExp>(drop, 0, glsl::horizon).toDouble());
}

RenderStatus factsOf(const Scene& scene, const Plan& plan, double pixel) {
    const LocalGeometry& site = plan.site;
    const SelfSimilarSolid* lattice = SelfSimilarSolid::of(site.shape);
    RenderStatus facts;
    if (lattice != nullptr) {
        const double resolved = -(site.unit * pixel).log2() / std::log2(lattice->divisions) - 0.5;
        facts.note = levelOf(scene) <= resolved ? fmt::format("level {:.3g}", levelOf(scene))
                                                : "level " + grouped(std::llround(std::max(resolved, 0.0)));
    } else {
        facts.note = plan.needsDoubles ? "doubles" : "floats";
    }
    if (site.setting.finest > pixel) {
        const std::string limit = toText(site.unit * site.setting.finest / pixel, 1);
        facts.warning =
            lattice != nullptr
                ? fmt::format("At this level precision ends at a distance of {}; \"auto\" has no limit", limit)
                : fmt::format("This solid's precision ends at a distance of {}, so the picture is blurred", limit);
    } else if (site.isInside) {
        facts.warning = "The camera is inside the solid; Home shows all of it";
    }
    return facts;
}

}  // namespace

Plan::Plan(const RenderRequest& request) : site(request.scene), raw(request.output == RenderRequest::Output::Raw) {
    const Scene& scene = request.scene;
    const Camera& camera = site.camera;
    Uniforms& setting = site.setting;
    setting.right = {camera.axes[0] / camera.focal, 0};
    setting.upward = {camera.axes[1] / camera.focal, 0};
    setting.forward = {-camera.axes[2], 0};
    setting.width = request.size.width;
    setting.height = request.size.height;
    setting.seed = static_cast<unsigned>(scene[params::seed].asInteger());
    setting.spread = static_cast<float>(std::min(1 / camera.focal, 0.4));

    // Pixels at the edge of a wide view are narrower than those in its middle.
    const double pixel = std::max(2 * std::atan(1 / camera.focal) / request.size.height, narrowestCone);
    const bool isExact = raw && std::isfinite(levelOf(scene));
    setting.cone = static_cast<float>(std::min(pixel, isExact ? exactCone : 0.02));
    setting.mostSteps = isExact ? 800 : 250;
    // The nearest surface may be much closer than the target.
    const double nearest = std::clamp(4.0 * setting.clearance, 0.1, 1.0) * site.unit.toDouble();
    needsDoubles = SelfSimilarSolid::of(site.shape) == nullptr && setting.cone * nearest < finestInFloats(site);

    light(setting, scene);
    if (!raw) palette = glsl::paletteOf(scene);
    if (!raw && scene[params::skyFloor].asBool()) setting.floorDrop = dropToFloor(scene, site);
    facts = factsOf(scene, *this, pixel);
    distancesPerUnit = std::min<FloatExp>(site.unit / camera.distance, FLT_MAX).toDouble();
}

RawValues rawDepths(std::vector<float> depths, double distancesPerUnit) {
    for (float& depth : depths) {
        depth = depth < 0 ? HUGE_VALF : static_cast<float>(std::min<double>(depth * distancesPerUnit, FLT_MAX));
    }
    return RawValues::of<float>(depths);
}

}  // namespace descant::solids
