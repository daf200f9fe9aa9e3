#include "ui/panels/compose/compose_panel.h"

#include "ui/widgets/text_fields.h"
#include "ui/widgets/theme.h"
#include "ui/workspace.h"

namespace descant::ui {
namespace {

template <class AnyPage>
void drawPage(Workspace& workspace, AnyPage& page, ComposePanel::Page& chosen) {
    using Page = ComposePanel::Page;
    constexpr ImGuiWindowFlags noScrolling = ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse;
    if constexpr (requires { page.update(workspace); }) workspace.notices.runAndReport([&] { page.update(workspace); });
    ImGui::BeginChild("controls", {em(20), 0}, false, noScrolling);
    const float width = splitRowWidth(3);
    for (const auto& [label, each, help] :
         {std::tuple{"Vary", Page::Vary, "Fractal variations on a tune"},
          {"Signature", Page::Signature, "A short piece that identifies this fractal"},
          {"Steer", Page::Modulation, "Let a tune or a keyboard move the picture"}}) {
        if (each != Page::Vary) ImGui::SameLine();
        ImGui::PushID("page");
        if (toggleButton(label, each == chosen, width)) chosen = each;
        ImGui::PopID();
        tooltip(help);
    }
    page.drawControls(workspace);
    ImGui::EndChild();
    ImGui::SameLine(0, em(1));
    ImGui::BeginChild("view", {0, 0}, false, noScrolling);
    page.drawView(workspace);
    ImGui::EndChild();
}

}  // namespace

float ComposePanel::height() const {
    const float rows = page == Page::Modulation ? 5 : 8;
    return rows * ImGui::GetFrameHeightWithSpacing() - ImGui::GetStyle().ItemSpacing.y +
           2 * ImGui::GetStyle().WindowPadding.y;
}

void ComposePanel::draw(Workspace& workspace, float left) {
    const ImVec2 display = ImGui::GetIO().DisplaySize;
    beginPanel("compose", {left, display.y - statusHeight() - margin()}, {0, 1},
               {std::max(display.x - left - margin(), em(3)), height()},
               ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
    switch (page) {
        case Page::Vary: drawPage(workspace, vary, page); break;
        case Page::Signature: drawPage(workspace, signature, page); break;
        case Page::Modulation: drawPage(workspace, modulation, page); break;
    }
    ImGui::End();
}

void ComposePanel::toggleSound(Workspace& workspace) const {
    if (page == Page::Modulation) return workspace.toggleAnimation();
    if (workspace.liveMusic.filePlayer().sequence()) return workspace.liveMusic.stop();
    togglePlayback(workspace.liveMusic, page == Page::Vary ? vary.sequence() : signature.sequence());
}

}  // namespace descant::ui
