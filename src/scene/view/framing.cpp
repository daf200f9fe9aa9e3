#include "scene/view/framing.h"

#include <glm/common.hpp>

#include "scene/view/camera.h"
#include "scene/view/common_parameters.h"

namespace descant {

const ParameterOf<bool> params::viewFit({
    .key = "view.fit",
    .label = "Keep framed",
    .defaultValue = true,
    .invalidation = Invalidation::None,
    .visibility = Visibility::Main,
    .help = "Frames the fractal again whenever its shape changes. Placing the view or the camera turns this off.",
});

ParameterList params::withViewAndCamera(const ParameterList& own) {
    ParameterList all{&description,  &seed,           &viewFit,    &viewX,       &viewY,
                      &viewRadius,   &viewRotation,   &viewMirror, &viewStretch, &viewStretchAngle,
                      &cameraTarget, &cameraDistance, &cameraYaw,  &cameraPitch, &cameraRoll,
                      &cameraFov,    &cameraUp};
    all.insert(all.end(), own.begin(), own.end());
    return all;
}

bool usesCamera(const Scene& scene) {
    return scene.schema().usesCamera(scene);
}

ParameterList placementParameters(const Scene& scene) {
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

void keepFramed(Scene& scene, const Scene& before) {
    if (&scene.schema() != &before.schema() || !scene.has(params::viewFit) || !scene[params::viewFit]) return;
    if (!scene.agreesOn(placementParameters(scene), before)) return;
    if (!before[params::viewFit] || !scene.schema().sameShape(scene, before)) scene = scene.schema().fitToView(scene);
}

}  // namespace descant
