#pragma once

#include <optional>

#include "scene/scene.h"

namespace descant::session {

bool takesKnob(const Parameter& parameter);

/// Sets a parameter from a knob's position, which runs from 0 to 127. A number follows the knob across its slider's
/// range. A coordinate or a radius has too many values for that, so it moves by as much as the knob has since `before`,
/// in proportion to the view.
void turnKnob(Scene& scene, const Parameter& parameter, int part, int position, std::optional<int> before);

}  // namespace descant::session
