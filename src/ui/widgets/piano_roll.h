#pragma once

#include <imgui.h>

#include <array>

#include "session/live/live_music.h"

namespace descant::ui {

/// The colour of each voice, indexed by music::Voice.
inline constexpr std::array<ImU32, 4> voiceColours{IM_COL32(244, 186, 96, 255), IM_COL32(116, 164, 255, 255),
                                                   IM_COL32(104, 204, 176, 255), IM_COL32(196, 160, 214, 255)};

/// Draws the live music as a scrolling piano roll: played notes, and upcoming ones more faintly. In waveform mode it
/// draws the waveform instead.
void drawPianoRoll(const session::LiveMusic& liveMusic, ImVec2 size);

}  // namespace descant::ui
