#pragma once

#include <string_view>

/// These functions load the UI fonts into Dear ImGui, and add glyphs on demand for text outside the base ranges.
namespace descant::ui {

/// Loads the regular and bold fonts. Call it between frames, after `applyTheme`. `size` is in window units.
void loadFonts(float size, float pixelsPerUnit);
/// Switches to the bold font until the matching ImGui::PopFont.
void pushBoldFont();

/// Requests the glyphs in user-supplied UTF-8 text. Chinese and Japanese have too many to load in advance.
void requestGlyphs(std::string_view text);
/// True if requested glyphs are not loaded yet, so that `loadFonts` should be called again between frames.
bool hasMissingGlyphs();

}  // namespace descant::ui
