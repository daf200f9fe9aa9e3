#include "scene/view/camera.h"
#include "scene/view/framing.h"
#include "ui/panels/panels.h"
#include "ui/widgets/test_report.h"
#include "ui/widgets/theme.h"

namespace descant::ui {
namespace {

std::pair<std::string, ImU32> message(const Shell& shell) {
    if (!shell.viewport.error().empty()) return {shell.viewport.error(), errorColour};
    if (!shell.viewport.warning().empty()) return {shell.viewport.warning(), accentColour};
    for (const auto& part : shell.parts()) {
        if (const std::string hint = part->hint(shell); !hint.empty()) return {hint, textColour};
    }
    return {};
}

}  // namespace

void StatusLine::draw(Shell& shell, Frame&) {
    if (!shell.showsPanels && shell.viewport.error().empty()) return;
    const ImVec2 display = ImGui::GetIO().DisplaySize;
    const float top = display.y - statusHeight();
    const float textTop = std::round(top + (statusHeight() - em(1)) / 2);
    ImDrawList& list = *ImGui::GetBackgroundDrawList();
    list.AddRectFilled({0, top}, display, panelColour);
    nameRegion("status line", {0, top}, display);

    const Viewport& viewport = shell.viewport;
    const Scene& scene = shell.scene();
    std::string facts = usesCamera(scene) ? "Distance " + toText(Camera::of(scene).distance, 3)
                                          : "Radius " + toText(View::of(scene).radius, 3);
    if (!viewport.note().empty()) facts += "  \u00B7  " + viewport.note();
    facts += viewport.engine() == Engine::Gpu ? "  \u00B7  GPU" : "  \u00B7  CPU";
    if (!viewport.isFinished() && !shell.isMoving()) {
        facts += viewport.isSharp() ? "  \u00B7  smoothing" : "  \u00B7  drawing";
        list.AddRectFilled({0, top}, {display.x * static_cast<float>(viewport.progress()), top + 2}, accentColour);
    }
    list.AddText({margin() + em(0.25F), textTop}, ImGui::GetColorU32(ImGuiCol_TextDisabled), facts.c_str());

    const auto [text, colour] = message(shell);
    if (text.empty()) return;
    const ImVec2 size = ImGui::CalcTextSize(text.c_str());
    const float left = std::round(display.x - size.x - margin() - em(0.25F));
    // In a narrow window the message gets an opaque background, since it overlaps the text on the left.
    list.AddRectFilled({left - em(1), top + 2}, display, left < em(25) ? IM_COL32(14, 16, 22, 255) : 0);
    list.AddText({std::max(left, margin()), textTop}, colour, text.c_str());
}

}  // namespace descant::ui
