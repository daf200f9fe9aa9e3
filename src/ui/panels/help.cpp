#include <array>

#include "scene/view/framing.h"
#include "ui/panels/panels.h"
#include "ui/widgets/theme.h"
#include "ui/window/keyboard.h"

namespace descant::ui {
namespace {

using Gesture = std::array<std::string, 2>;

std::vector<Gesture> gestures2d() {
    const bool hasMinus = SDL_GetScancodeFromKey(SDLK_MINUS) != SDL_SCANCODE_UNKNOWN;
    return {
        {"Wheel, pinch", "Zoom at the cursor"},
        {"Right button", "Hold it to dive at the cursor"},
        {"Shift + right", "Back out"},
        {"Drag", "Pan"},
        {"Shift + drag", "Zoom to a box"},
        {"Click", "Hear this point"},
        {"Ctrl + drag", "Glide through points"},
        {"Arrows", "Pan"},
        {"+ and " + (hasMinus ? "\u2212" : keyNameAt(SDL_SCANCODE_MINUS)), "Zoom at the centre"},
    };
}

std::vector<Gesture> gestures3d() {
    const auto both = [](SDL_Scancode first, SDL_Scancode second) {
        return keyNameAt(first) + ", " + keyNameAt(second);
    };
    return {
        {"Wheel, pinch", "Approach what is under the cursor"},
        {"Drag", "Orbit the target"},
        {"Shift + drag", "Pan"},
        {"Right drag", "Look around"},
        {both(SDL_SCANCODE_W, SDL_SCANCODE_S), "Fly forwards and backwards"},
        {both(SDL_SCANCODE_A, SDL_SCANCODE_D), "Fly left and right"},
        {both(SDL_SCANCODE_Q, SDL_SCANCODE_E), "Fly down and up"},
        {"Shift", "Fly faster"},
        {"Pad sticks", "Fly, and look around"},
        {"Pad triggers", "Fly down and up; the bumpers roll"},
    };
}

void row(const std::string& input, const std::string& effect, float inputWidth) {
    ImGui::TextColored(ImColor(accentColour), "%s", input.c_str());
    ImGui::SameLine(em(inputWidth));
    ImGui::TextUnformatted(effect.c_str());
}

}  // namespace

void HelpPanel::addCommands(Shell&, Commands& commands) {
    commands.add({.id = "help", .label = "Help", .key = SDLK_F1, .place = Place::Right, .on = isOpen},
                 "List the controls", [this] { isOpen = !isOpen; });
}

void HelpPanel::draw(Shell& shell, Frame&) {
    const ImVec2 display = ImGui::GetIO().DisplaySize;
    ImGui::SetNextWindowSizeConstraints({0, 0}, display);
    ImGui::SetNextWindowFocus();
    ImGui::SetNextWindowBgAlpha(0.98F);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {em(1.5F), em(1.25F)});
    beginPanel("help", {display.x / 2, display.y / 2}, {0.5F, 0.5F});
    ImGui::PopStyleVar();

    ImGui::BeginGroup();
    ImGui::AlignTextToFramePadding();
    heading("Moving");
    for (const auto& [input, effect] : usesCamera(shell.scene()) ? gestures3d() : gestures2d())
        row(input, effect, 6.5F);
    ImGui::Dummy({0, em(0.5F)});
    if (!usesCamera(shell.scene())) ImGui::Checkbox("Steer long dives towards detail", &steersDives);
    ImGui::Dummy({0, em(0.5F)});
    if (ImGui::Button("Close", {em(6), 0})) isOpen = false;
    ImGui::EndGroup();

    if (display.x > em(44)) ImGui::SameLine(0, em(2));
    ImGui::BeginGroup();
    ImGui::AlignTextToFramePadding();
    heading("Keys");
    const std::vector<Command> commands = shell.commands();
    for (std::size_t at = 0; at < commands.size(); ++at) {
        if (at == (commands.size() + 1) / 2 && display.x > em(68)) {
            ImGui::EndGroup();
            ImGui::SameLine(0, em(2));
            ImGui::BeginGroup();
            ImGui::AlignTextToFramePadding();
            heading("");
        }
        row(commands[at].shortcut(), commands[at].help, 4.2F);
    }
    ImGui::EndGroup();
    ImGui::End();
}

}  // namespace descant::ui
