#pragma once

#include "scene/scene.h"
#include "scene/view/view.h"

namespace descant::test {

/// Follows the boundary of an escape-time set down from the scene's view, as the window's dive does, and returns the
/// deepest view that it reaches in so many small renders: the one of this radius, if all goes well. It begins near
/// `focus`. A formula that bends angles has ridges that look like boundary from afar, so it backs out of dead ends.
Scene diveAlongBoundary(Scene scene, FloatExp radius, ScreenPoint focus, unsigned seed, int renders);

}  // namespace descant::test
