#pragma once

#include <string_view>

namespace descant::ui {

/// A regular font and a bold one, in that order.
void loadFonts(float pixels);

/// Call it for users' text. Chinese and Japanese have too many letters to be loaded unasked.
void askForLetters(std::string_view text);
/// Whether the fonts should be loaded again, between frames.
bool lettersAreMissing();

}  // namespace descant::ui
