#pragma once

#include <imgui.h>

#include <array>

#include "session/live/live_music.h"

namespace descant::ui {

inline constexpr std::array<ImU32, 4> voiceColours{IM_COL32(244, 186, 96, 255), IM_COL32(116, 164, 255, 255),
                                                   IM_COL32(104, 204, 176, 255), IM_COL32(196, 160, 214, 255)};

/// What has been played, and fainter, what is to come. In waveform mode it shows the wave.
void drawPianoRoll(const session::LiveMusic& studio, ImVec2 size);

}  // namespace descant::ui
