#include <fmt/core.h>

#include <ranges>

#include "ui/panels/panels.h"
#include "ui/widgets/test_report.h"
#include "ui/widgets/theme.h"

namespace descant::ui {
namespace {

/// Draws one group of buttons, and returns the x of its right edge.
float drawGroup(Shell& shell, const std::vector<Command>& commands, Place group, ImVec2 position, ImVec2 pivot) {
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {em(0.375F), em(0.375F)});
    beginPanel(fmt::format("toolbar {}", static_cast<int>(group)).c_str(), position, pivot);
    ImGui::PopStyleVar();
    for (const Command& command : commands) {
        if (command.place != group) continue;
        const bool clicked = command.drawButton();
        ImGui::SameLine(0, em(0.125F));
        if (clicked) shell.session.notices.runAndReport(command.run);
    }
    const float right = ImGui::GetWindowPos().x + ImGui::GetWindowWidth();
    ImGui::End();
    return right;
}

float widthOf(const std::vector<Command>& commands, Place group) {
    float width = em(0.625F);
    for (const Command& command : commands) {
        if (command.place != group) continue;
        width += ImGui::CalcTextSize(command.label.c_str(), nullptr, true).x + 2 * ImGui::GetStyle().FramePadding.x +
                 em(0.125F);
    }
    return width;
}

}  // namespace

void Toolbar::draw(Shell& shell, Frame&) {
    std::vector<Command> commands = shell.commands();
    const float width = ImGui::GetIO().DisplaySize.x;
    nameRegion("toolbar", {0, 0}, {width, toolbarBottom()});
    const float next = drawGroup(shell, commands, Place::Left, {margin(), margin()}, {0, 0}) + margin();
    // In a narrow window, drop buttons from the middle group first, since the outer groups open all the panels.
    const float room = width - next - widthOf(commands, Place::Right) - 2 * margin();
    while (widthOf(commands, Place::Middle) > std::max(room, em(1))) {
        std::ranges::find(std::views::reverse(commands), Place::Middle, &Command::place)->place = Place::None;
    }
    if (room > em(6)) drawGroup(shell, commands, Place::Middle, {next, margin()}, {0, 0});
    if (room > -margin()) drawGroup(shell, commands, Place::Right, {width - margin(), margin()}, {1, 0});
}

}  // namespace descant::ui
