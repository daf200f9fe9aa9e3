#include <fmt/core.h>

#include "session/live/midi_learn.h"
#include "ui/editors/editors.h"
#include "ui/shell/shell.h"
#include "ui/widgets/theme.h"

namespace descant::ui {

void drawMidiLearnMenu(Shell& shell, const Parameter& parameter) {
    if (!session::isKnobControllable(parameter)) return;
    session::LiveMusic& liveMusic = shell.session.liveMusic;
    const bool isPoint = parameter.type == &types::point;
    if (ImGui::IsItemHovered() && ImGui::IsMouseClicked(ImGuiMouseButton_Right)) {
        // A right-click starts MIDI learn directly. The menu is needed only to pick a coordinate or remove a binding.
        if (isPoint || shell.session.hasKnob(parameter)) {
            ImGui::OpenPopup("knob");
        } else {
            shell.session.learnKnob({&parameter, 0});
        }
    }
    if (ImGui::BeginPopup("knob")) {
        if (ImGui::Selectable(isPoint ? "Learn a MIDI knob for x" : "Learn a MIDI knob"))
            shell.session.learnKnob({&parameter, 0});
        if (isPoint && ImGui::Selectable("Learn a MIDI knob for y")) shell.session.learnKnob({&parameter, 1});
        session::DeviceSettings settings = liveMusic.settings();
        std::erase_if(settings.bindings, [&](const session::KnobBinding& knob) {
            return knob.key == parameter.key &&
                   ImGui::Selectable(
                       fmt::format("Forget controller {} on channel {}", knob.controller, knob.channel + 1).c_str());
        });
        liveMusic.setSettings(settings);
        ImGui::EndPopup();
    }
    if (liveMusic.learning().parameter == &parameter) wrappedText("Turn a knob now. Escape cancels.", accentColour);
}

}  // namespace descant::ui
