#pragma once

#include "scene/scene.h"

namespace descant {

/// Frames a scene that was just read, to hold the fractal at nine moments of its animation. Of the view's centre and
/// radius, or the camera's target and distance, it sets those not `isGiven`. Without a `view.fit` key it does nothing.
void frameWhereUnset(Scene& scene, const std::function<bool(const Parameter&)>& isGiven);

}  // namespace descant
