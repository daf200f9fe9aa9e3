#pragma once

#include <imgui.h>

#include "session/live/live_music.h"

namespace descant::ui {

/// Draws the passage that is heard over the picture, or in an inset of the whole plane when it leaves the view, and
/// lights up the sounding point. `corner` is where the inset's bottom left may be.
void drawOrbit(const Scene& scene, const session::LiveMusic& studio, ImVec2 corner);

}  // namespace descant::ui
