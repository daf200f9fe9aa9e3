#pragma once

#include <string_view>

namespace descant::ui {

/// Loads a regular font and a bold one, between frames and after `applyTheme`. `size` is in the window's units.
void loadFonts(float size, float pixelsPerUnit);
/// Until ImGui::PopFont.
void pushBoldFont();

/// Call it for users' text. Chinese and Japanese have too many letters to be loaded unasked.
void askForLetters(std::string_view text);
/// Whether the fonts should be loaded again, between frames.
bool lettersAreMissing();

}  // namespace descant::ui
