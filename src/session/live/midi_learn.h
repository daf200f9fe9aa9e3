#pragma once

#include <optional>

#include "scene/scene.h"

namespace descant::session {

/// True if a MIDI controller (a knob) can be bound to this parameter: it is numeric, and not a table of weighted rows.
bool isKnobControllable(const Parameter& parameter);

/// Sets a parameter from a knob's position, from 0 to 127. A number follows the knob across its slider's range. For
/// each step up from `before`, a coordinate moves by 1/128 of the view's radius, and a length shrinks by a factor of
/// 2^(1/4); they stay if `before` is empty. `component` selects the coordinate of a point, from 0.
void turnKnob(Scene& scene, const Parameter& parameter, int component, int position, std::optional<int> before);

}  // namespace descant::session
