#pragma once

#include <optional>

#include "scene/scene.h"

namespace descant::session {

/// True if a MIDI controller (a knob) can be bound to this parameter, that is, if the parameter is numeric.
bool isKnobControllable(const Parameter& parameter);

/// Sets a parameter from a knob's position, from 0 to 127. A number follows the knob across its slider's range. A
/// coordinate or a radius has too many values for that, so it moves by as much as the knob has since the position
/// `before`, in proportion to the view. `component` selects the coordinate of a point.
void turnKnob(Scene& scene, const Parameter& parameter, int component, int position, std::optional<int> before);

}  // namespace descant::session
