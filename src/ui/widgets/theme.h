#pragma once

#include <imgui.h>

#include <span>
#include <string>

#include "gpu/gl/objects.h"

/// The look of the panels, and the few widgets that they all use.
namespace descant::ui {

inline constexpr ImU32 accentColour = IM_COL32(244, 186, 96, 255);
/// Marks what the animation moves.
inline constexpr ImU32 movingColour = IM_COL32(128, 200, 255, 255);
inline constexpr ImU32 errorColour = IM_COL32(255, 128, 120, 255);
inline constexpr ImU32 textColour = IM_COL32(228, 231, 238, 255);
inline constexpr ImU32 shadeColour = IM_COL32(14, 16, 22, 236);

/// The width of the inspector's labels, in lines of text.
inline constexpr float labelWidth = 6.6F;

inline ImU32 withAlpha(ImU32 colour, float alpha) {
    return (colour & ~IM_COL32_A_MASK) | IM_COL32(0, 0, 0, 255 * alpha);
}

void applyTheme(float scale);

/// A length in lines of text, so that layouts follow the scale.
inline float em(float count) {
    return count * ImGui::GetFontSize();
}

/// The gap between panels and the window's edge, and the heights that the toolbar and the status line take.
float margin();
float toolbarBottom();
float statusHeight();

/// Begins a fixed panel whose `pivot` (0 to 1 on each axis) is at `position`. A side of 0 fits the contents. Always
/// follow it with ImGui::End.
void beginPanel(const char* name, ImVec2 position, ImVec2 pivot, ImVec2 size = {}, ImGuiWindowFlags flags = 0);
/// Begins a popup, if it is open, above the right end of the current panel. A width of 0 fits the contents.
bool beginMenuAbove(const char* name, float width = 0);
/// Begins a modal popup, if it is open, in the middle of the window. If so, follow it with ImGui::EndPopup.
bool beginDialog(const char* name, float width);

void heading(const std::string& text);
void wrappedText(const std::string& text, ImU32 colour = textColour);
void quietText(const std::string& text);
/// Begins a row of the inspector: its label, and the full width for what follows.
void rowLabel(const std::string& text);
/// Text that acts as a button.
bool linkButton(const char* label);
/// A button that is lit while `on`. A width of 0 fits the label.
bool toggleButton(const char* label, bool on, float width = 0, bool framed = false);
/// For the item just drawn.
void tooltip(const std::string& text);

/// A line through these places that shows on any picture.
void drawTrail(ImDrawList& list, std::span<const ImVec2> places, float width);

ImTextureID textureId(const gl::Texture& texture);

}  // namespace descant::ui
