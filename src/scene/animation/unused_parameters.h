#pragma once

#include <string>

#include "scene/scene.h"

namespace descant {

/// One line that says that the parameter has no effect in this scene, and what would give it one. It is empty if the
/// parameter matters at any moment of the scene's animation.
std::string remarkIfUnused(const Scene& scene, const Parameter& parameter);

}  // namespace descant
