#include "scene/view/framing.h"

#include <algorithm>
#include <glm/common.hpp>

#include "scene/animation/evaluate.h"
#include "scene/view/camera.h"
#include "scene/view/common_parameters.h"

namespace descant {
namespace {

/// Returns a framing that holds the fractal at several moments of its animation.
Scene framedThroughout(const Scene& scene) {
    constexpr int moments = 8;
    constexpr double aspect = 16.0 / 9;
    const Scene first = bakedAt(scene, 0);
    Scene framed = scene.schema().fitToView(first);
    for (int moment = 1; moment <= moments && !scene.animation().empty(); ++moment) {
        const Scene later = bakedAt(scene, secondsOf(scene) * moment / moments);
        if (scene.schema().sameShape(first, later) || usesCamera(later) != usesCamera(first)) continue;
        const Scene other = scene.schema().fitToView(later);
        if (usesCamera(first)) {
            if (Camera::of(other).distance > Camera::of(framed).distance) framed = other;
            continue;
        }
        View view = View::of(framed);
        const double size = (View::of(other).radius / view.radius).toDouble();
        const ScreenPoint middle = view.screenPointOf(View::of(other).centre);
        const ScreenPoint low = glm::min(middle - size * ScreenPoint(aspect, 1), -ScreenPoint(aspect, 1));
        const ScreenPoint high = glm::max(middle + size * ScreenPoint(aspect, 1), ScreenPoint(aspect, 1));
        view.place(view.pointAt((low + high) / 2.0), {});
        view.zoom(std::max((high - low).x / aspect, (high - low).y) / 2, {});
        view.writeTo(framed);
    }
    return framed;
}

}  // namespace

const Parameter params::viewFit{
    .key = "view.fit",
    .label = "Keep framed",
    .type = Type::Bool,
    .defaultValue = true,
    .invalidation = Invalidation::None,
    .visibility = Visibility::Main,
    .help = "Frames the fractal again whenever its shape changes. Placing the view or the camera turns this off.",
};

std::vector<const Parameter*> params::withViewAndCamera(const std::vector<const Parameter*>& own) {
    std::vector all{&description,  &seed,           &viewFit,    &viewX,       &viewY,
                    &viewRadius,   &viewRotation,   &viewMirror, &viewStretch, &viewStretchAngle,
                    &cameraTarget, &cameraDistance, &cameraYaw,  &cameraPitch, &cameraRoll,
                    &cameraFov,    &cameraUp};
    all.insert(all.end(), own.begin(), own.end());
    return all;
}

bool usesCamera(const Scene& scene) {
    return scene.schema().usesCamera(scene);
}

std::vector<const Parameter*> placementParameters(const Scene& scene) {
    if (usesCamera(scene)) return {&params::cameraTarget, &params::cameraDistance};
    return {&params::viewX, &params::viewY, &params::viewRadius};
}

std::string framedCoordinateText(double coordinate, double size) {
    if (!(size > 0)) size = 1;
    return std::abs(coordinate) < size / 1000 ? "0" : coordinateText(BigFloat(coordinate, 53), size, 4);
}

void stopFitting(Scene& scene, const Value& /*placed*/) {
    if (scene.has(params::viewFit)) scene.set(params::viewFit, false);
}

void frameWhereUnset(Scene& scene, const std::function<bool(const Parameter&)>& isGiven) {
    const std::vector<const Parameter*> placement = placementParameters(scene);
    if (!scene.has(params::viewFit) ||
        std::ranges::all_of(placement, [&](const auto* parameter) { return isGiven(*parameter); }))
        return;
    const Scene framed = framedThroughout(scene);
    const Value fits = scene[params::viewFit];
    for (const Parameter* parameter : placement) {
        if (!isGiven(*parameter)) scene.set(*parameter, framed[*parameter]);
    }
    scene.set(params::viewFit, fits);
}

void keepFramed(Scene& scene, const Scene& before) {
    if (&scene.schema() != &before.schema() || !scene.has(params::viewFit) || !scene[params::viewFit].asBool()) return;
    if (std::ranges::any_of(placementParameters(scene),
                            [&](const auto* parameter) { return scene[*parameter] != before[*parameter]; }))
        return;
    if (!before[params::viewFit].asBool() || !scene.schema().sameShape(scene, before))
        scene = scene.schema().fitToView(scene);
}

}  // namespace descant
