#pragma once

#include <string>

#include "scene/scene.h"

namespace descant {

/// Returns a one-line warning that the parameter has no effect in this scene, with a hint at what would give it one.
/// The result is empty if it has an effect now, at any keyframe, or at either of two other moments of the animation.
std::string warningIfUnused(const Scene& scene, const Parameter& parameter);

}  // namespace descant
