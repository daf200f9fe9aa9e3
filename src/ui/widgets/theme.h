#pragma once

#include <imgui.h>

#include <span>
#include <string>

#include "gpu/gl/objects.h"

/// This header defines the colours and layout metrics of the panels, and the small widgets that they all use.
namespace descant::ui {

inline constexpr ImU32 accentColour = IM_COL32(244, 186, 96, 255);
/// The colour that marks animated parameters and paths.
inline constexpr ImU32 animatedColour = IM_COL32(128, 200, 255, 255);
inline constexpr ImU32 errorColour = IM_COL32(255, 128, 120, 255);
inline constexpr ImU32 textColour = IM_COL32(228, 231, 238, 255);
inline constexpr ImU32 panelColour = IM_COL32(14, 16, 22, 236);

/// The width of the inspector's label column, in ems.
inline constexpr float labelWidth = 6.6F;

inline ImU32 withAlpha(ImU32 colour, float alpha) {
    return (colour & ~IM_COL32_A_MASK) | IM_COL32(0, 0, 0, 255 * alpha);
}

void applyTheme(float scale);

/// Converts ems (multiples of the font size) to window units, so that layouts follow the UI scale.
inline float em(float count) {
    return count * ImGui::GetFontSize();
}

/// These return the gap around panels, the toolbar's lower edge and the status line's height, in window units.
float margin();
float toolbarBottom();
float statusHeight();

/// Begins a fixed panel whose `pivot` (0 to 1 on each axis) is at `position`. A width or height of 0 fits the contents.
/// Always follow it with ImGui::End.
void beginPanel(const char* name, ImVec2 position, ImVec2 pivot, ImVec2 size = {}, ImGuiWindowFlags flags = 0);
/// Begins a panel that reaches from x = `left` to the window's right edge, and raises `bottom` to above it.
void beginStrip(const char* name, float left, float& bottom, float height);
/// The height of a panel that has this many rows of controls.
float heightOfRows(float rows);
/// Begins a popup, if it is open, above the right end of the current panel. A width of 0 fits the contents.
bool beginMenuAbove(const char* name, float width = 0);
/// Begins a centred modal popup, if it is open. If it returns true, follow it with ImGui::EndPopup.
bool beginDialog(const char* name, float width);

void heading(const std::string& text);
void wrappedText(const std::string& text, ImU32 colour = textColour);
void dimText(const std::string& text);
/// Begins an inspector row: draws its label, and gives the next item the remaining width.
void rowLabel(const std::string& text);
/// Draws a frameless button that looks like a link, and returns true if it was clicked.
bool linkButton(const char* label);
/// Draws a button that is highlighted while `on`, and returns true if it was clicked. A width of 0 fits the label.
bool toggleButton(const char* label, bool on, float width = 0, bool framed = false);
/// Shows a tooltip while the item just drawn is hovered.
void tooltip(const std::string& text);

/// Draws a polyline with a dark outline, so that it is visible on any picture.
void drawTrail(ImDrawList& list, std::span<const ImVec2> positions, float width);

ImTextureID textureId(const gl::Texture& texture);

}  // namespace descant::ui
