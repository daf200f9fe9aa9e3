#pragma once

#include <imgui.h>

#include "session/live/live_music.h"

namespace descant::ui {

/// Draws the orbit that the music is playing over the picture, and highlights the point that is sounding. If the orbit
/// would not be visible in the view, it is drawn in an inset of the whole plane, with its bottom left at `corner`.
void drawOrbit(const Scene& scene, const session::LiveMusic& liveMusic, ImVec2 corner);

}  // namespace descant::ui
