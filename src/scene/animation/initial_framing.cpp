#include "scene/animation/initial_framing.h"

#include <algorithm>

#include "scene/animation/evaluate.h"
#include "scene/view/camera.h"
#include "scene/view/framing.h"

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

void frameWhereUnset(Scene& scene, const std::function<bool(const Parameter&)>& isGiven) {
    const ParameterList placement = placementParameters(scene);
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

}  // namespace descant
