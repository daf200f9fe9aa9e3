#include <fmt/core.h>

#include <ranges>

#include "ui/commands.h"
#include "ui/panels/panels.h"
#include "ui/widgets/theme.h"
#include "ui/workspace.h"

namespace descant::ui {
namespace {

/// Draws one group of buttons, and returns the x of its right edge.
float drawGroup(Workspace& workspace, const std::vector<Command>& commands, Command::Button group, ImVec2 position,
                ImVec2 pivot) {
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {em(0.375F), em(0.375F)});
    beginPanel(fmt::format("toolbar {}", static_cast<int>(group)).c_str(), position, pivot);
    ImGui::PopStyleVar();
    for (const Command& command : commands) {
        if (command.button != group) continue;
        const bool clicked = commandButton(command);
        ImGui::SameLine(0, em(0.125F));
        if (clicked) workspace.notices.runAndReport(command.run);
    }
    const float right = ImGui::GetWindowPos().x + ImGui::GetWindowWidth();
    ImGui::End();
    return right;
}

float widthOf(const std::vector<Command>& commands, Command::Button group) {
    float width = em(0.625F);
    for (const Command& command : commands) {
        if (command.button != group) continue;
        width += ImGui::CalcTextSize(command.label.c_str(), nullptr, true).x + 2 * ImGui::GetStyle().FramePadding.x +
                 em(0.125F);
    }
    return width;
}

}  // namespace

void drawToolbar(Workspace& workspace) {
    std::vector<Command> commands = commandsOf(workspace);
    const float width = ImGui::GetIO().DisplaySize.x;
    const float next = drawGroup(workspace, commands, Command::Button::Left, {margin(), margin()}, {0, 0}) + margin();
    // In a narrow window, drop buttons from the middle group first, since the outer groups open all the panels.
    const float room = width - next - widthOf(commands, Command::Button::Right) - 2 * margin();
    while (widthOf(commands, Command::Button::Middle) > std::max(room, em(1))) {
        std::ranges::find(std::views::reverse(commands), Command::Button::Middle, &Command::button)->button =
            Command::Button::None;
    }
    if (room > em(6)) drawGroup(workspace, commands, Command::Button::Middle, {next, margin()}, {0, 0});
    if (room > -margin()) drawGroup(workspace, commands, Command::Button::Right, {width - margin(), margin()}, {1, 0});
}

}  // namespace descant::ui
