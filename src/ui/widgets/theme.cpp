#include "ui/widgets/theme.h"

#include <cstdint>

#include "ui/widgets/fonts.h"
#include "ui/widgets/test_report.h"

namespace descant::ui {
namespace {

void setColours(ImGuiStyle& style) {
    ImGui::StyleColorsDark(&style);
    const auto paint = [&](ImU32 colour, std::initializer_list<ImGuiCol> parts) {
        for (const ImGuiCol part : parts) style.Colors[part] = ImGui::ColorConvertU32ToFloat4(colour);
    };
    const auto white = [](ImU32 alpha) { return IM_COL32(255, 255, 255, alpha); };
    paint(textColour, {ImGuiCol_Text});
    paint(IM_COL32(146, 153, 168, 255), {ImGuiCol_TextDisabled});
    paint(panelColour, {ImGuiCol_WindowBg});
    paint(IM_COL32(22, 25, 33, 252), {ImGuiCol_PopupBg});
    paint(IM_COL32(0, 0, 0, 110), {ImGuiCol_ModalWindowDimBg});
    paint(0, {ImGuiCol_ScrollbarBg});
    paint(white(16), {ImGuiCol_FrameBg, ImGuiCol_Button, ImGuiCol_Header});
    paint(white(26), {ImGuiCol_Border, ImGuiCol_Separator});
    paint(white(34), {ImGuiCol_FrameBgHovered, ImGuiCol_ButtonHovered, ImGuiCol_HeaderHovered, ImGuiCol_ScrollbarGrab});
    paint(white(48), {ImGuiCol_FrameBgActive, ImGuiCol_ButtonActive, ImGuiCol_HeaderActive});
    paint(accentColour, {ImGuiCol_CheckMark, ImGuiCol_SliderGrab, ImGuiCol_SliderGrabActive, ImGuiCol_PlotHistogram});
    paint(IM_COL32(244, 186, 96, 80), {ImGuiCol_TextSelectedBg});
#if IMGUI_VERSION_NUM >= 19280
    paint(white(16), {ImGuiCol_CheckboxSelectedBg});
#endif
}

}  // namespace

void applyTheme(float scale) {
    ImGuiStyle& style = ImGui::GetStyle();
    style = ImGuiStyle();  // Reset first, because ScaleAllSizes multiplies the current sizes.
    setColours(style);
    style.WindowPadding = {14, 12};
    style.FramePadding = {8, 4};
    style.ItemSpacing = {6, 6};
    style.WindowRounding = style.PopupRounding = 8;
    style.FrameRounding = style.GrabRounding = style.ChildRounding = 4;
    style.WindowBorderSize = 0;
    style.WindowMinSize = {8, 8};
    style.ScrollbarSize = 10;
    style.GrabMinSize = 8;
    style.ScaleAllSizes(scale);
}

float margin() {
    return em(0.625F);
}

float toolbarBottom() {
    return margin() + ImGui::GetFrameHeight() + em(0.75F);
}

float statusHeight() {
    return em(1.625F);
}

void beginPanel(const char* name, ImVec2 position, ImVec2 pivot, ImVec2 size, ImGuiWindowFlags flags) {
    ImGui::SetNextWindowPos(position, ImGuiCond_Always, pivot);
    ImGui::SetNextWindowSize(size);
    ImGui::Begin(name, nullptr,
                 flags | ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove |
                     ImGuiWindowFlags_NoFocusOnAppearing);
}

void beginStrip(const char* name, float left, float& bottom, float height) {
    beginPanel(name, {left, bottom}, {0, 1}, {std::max(ImGui::GetIO().DisplaySize.x - left - margin(), em(3)), height},
               ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
    bottom -= height + margin();
}

float heightOfRows(float rows) {
    const ImGuiStyle& style = ImGui::GetStyle();
    return rows * ImGui::GetFrameHeightWithSpacing() - style.ItemSpacing.y + 2 * style.WindowPadding.y;
}

bool beginMenuAbove(const char* name, float width) {
    const ImVec2 panel = ImGui::GetWindowPos();
    ImGui::SetNextWindowPos({panel.x + ImGui::GetWindowWidth(), panel.y - margin()}, ImGuiCond_Always, {1, 1});
    ImGui::SetNextWindowSize({width, 0});
    return ImGui::BeginPopup(name);
}

bool beginDialog(const char* name, float width) {
    const ImVec2 display = ImGui::GetIO().DisplaySize;
    ImGui::SetNextWindowPos({display.x / 2, display.y / 2}, ImGuiCond_Always, {0.5F, 0.5F});
    ImGui::SetNextWindowSize({std::min(width, display.x), 0});
    return ImGui::BeginPopupModal(name, nullptr,
                                  ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove);
}

void heading(const std::string& text) {
    requestGlyphs(text);
    pushBoldFont();
    ImGui::TextUnformatted(text.c_str());
    ImGui::PopFont();
}

void wrappedText(const std::string& text, ImU32 colour) {
    requestGlyphs(text);
    ImGui::PushStyleColor(ImGuiCol_Text, colour);
    ImGui::TextWrapped("%s", text.c_str());
    ImGui::PopStyleColor();
}

void dimText(const std::string& text) {
    requestGlyphs(text);
    ImGui::TextDisabled("%s", text.c_str());
}

void rowLabel(const std::string& text) {
    ImGui::AlignTextToFramePadding();
    dimText(text);
    ImGui::SameLine(em(labelWidth));
    ImGui::SetNextItemWidth(-1);
}

bool linkButton(const char* label) {
    ImGui::PushStyleColor(ImGuiCol_Button, ImU32{0});
    ImGui::PushStyleColor(ImGuiCol_Text, accentColour);
    const bool clicked = ImGui::SmallButton(label);
    nameControl(label);
    ImGui::PopStyleColor(2);
    return clicked;
}

bool toggleButton(const char* label, bool on, float width, bool framed) {
    const ImU32 resting = framed ? ImGui::GetColorU32(ImGuiCol_Button) : 0;
    ImGui::PushStyleColor(ImGuiCol_Button, on ? withAlpha(accentColour, 0.14F) : resting);
    ImGui::PushStyleColor(ImGuiCol_Text, on ? accentColour : textColour);
    const bool clicked = ImGui::Button(label, {width, 0});
    nameControl(label);
    ImGui::PopStyleColor(2);
    return clicked;
}

void tooltip(const std::string& text) {
    if (!ImGui::IsItemHovered() || ImGui::IsAnyItemActive()) return;
    requestGlyphs(text);
    ImGui::BeginTooltip();
    ImGui::PushTextWrapPos(em(20));
    ImGui::TextUnformatted(text.c_str());
    ImGui::PopTextWrapPos();
    ImGui::EndTooltip();
}

void drawTrail(ImDrawList& list, std::span<const ImVec2> positions, float width) {
    for (const auto& [colour, thickness] : {std::pair{IM_COL32(0, 0, 0, 170), width + 2}, {animatedColour, width}}) {
        for (std::size_t at = 1; at < positions.size(); ++at)
            list.AddLine(positions[at - 1], positions[at], colour, thickness);
    }
}

ImTextureID textureId(const gl::Texture& texture) {
    // ImTextureID is a pointer in some versions of Dear ImGui, and an integer in others.
    return (ImTextureID)(std::intptr_t{texture.id()});  // NOLINT
}

}  // namespace descant::ui
