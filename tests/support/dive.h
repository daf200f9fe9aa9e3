#pragma once

#include "scene/scene.h"
#include "scene/view/view.h"

namespace descant::test {

/// Zooms along the boundary of an escape-time set, from near `focus` in the scene's view, as the window's dive does.
/// Returns the view with this `radius`, or the deepest one reached within `renders` small renders. A non-conformal
/// formula has ridges that look like boundary from afar, so the search backtracks out of dead ends.
Scene diveAlongBoundary(Scene scene, FloatExp radius, ScreenPoint focus, unsigned seed, int renders);

}  // namespace descant::test
