#pragma once

#include "scene/scene.h"

namespace descant {

/// Frames a scene that was just read, so that the fractal stays in view throughout its animation. It sets only
/// those placement parameters for which `isGiven` returns false.
void frameWhereUnset(Scene& scene, const std::function<bool(const Parameter&)>& isGiven);

}  // namespace descant
