#include "ui/panels/compose/modulation_page.h"

#include "base/clock.h"
#include "scene/animation/keyframe_edits.h"
#include "scene/animation/note_modulation.h"
#include "scene/animation/tunes.h"
#include "ui/panels/inspector.h"
#include "ui/widgets/note_roll.h"
#include "ui/widgets/theme.h"

namespace descant::ui {
namespace {

/// The help text for each mode, indexed by NoteModulation.
constexpr std::array modulationHelp{
    "",
    "Each note pulls the Julia constant its own way.",
    "Low notes swell and swirl the picture, and high ones ripple it.",
    "Each note starts the orbits somewhere else.",
    "The game jumps to the vertices of the notes that sound.",
    "Notes turn the palette.",
    "Notes leave this picture alone.",
};

}  // namespace

void ModulationPage::drawControls(Shell& shell) {
    editors_.draw(shell, params::notesTune);
    const Scene& scene = shell.scene();
    const auto& names = params::notesSteer.choices;
    ImGui::AlignTextToFramePadding();
    dimText(params::notesSteer.label);
    ImGui::SameLine(em(labelWidth) - ImGui::GetStyle().WindowPadding.x);
    ImGui::SetNextItemWidth(-1);
    if (ImGui::BeginCombo("##steer", names.at(static_cast<std::size_t>(noteModulationOf(scene))).c_str())) {
        for (std::size_t at = 1; at < names.size(); ++at) {
            const auto mode = static_cast<NoteModulation>(at);
            ImGui::BeginDisabled(!canModulate(scene, mode) && mode != NoteModulation::Off);
            if (ImGui::Selectable(names[at].c_str(), mode == noteModulationOf(scene)))
                shell.session.document.edit().set(params::notesSteer, names[at]);
            ImGui::EndDisabled();
        }
        ImGui::EndCombo();
    }
    tooltip("The gallery's \"Pictures from music\" has a scene for each way.");
    editors_.draw(shell, params::notesAmount);
    editors_.draw(shell, params::notesFade);
}

void ModulationPage::drawView(Shell& shell) {
    constexpr double secondsShown = 12;
    const Scene& scene = shell.scene();
    const bool isLive = !shell.session.liveMusic.inputNotes().empty() || !hasTune(scene);
    ImGui::BeginDisabled(!hasTune(scene));
    const bool plays = hasTune(scene) && shell.session.playhead.isPlaying();
    if (toggleButton(plays ? "Pause###tune" : "Play###tune", plays, em(3.6F), true)) shell.session.toggleAnimation();
    ImGui::EndDisabled();
    ImGui::SameLine();
    dimText(modulationHelp.at(static_cast<std::size_t>(noteModulationOf(scene))));
    ImGui::SameLine();
    if (shell.session.liveMusic.inputPort() == nullptr && linkButton("Connect a keyboard"))
        shell.get<Inspector>().showTab(shell, Tab::Devices);
    if (shell.session.liveMusic.inputPort() != nullptr)
        dimText("Listening to " + shell.session.liveMusic.inputPort()->name());
    if (isLive) {
        const double time = now();
        const NoteRoll roll{time - std::max(noteFadeOf(scene), 3.0), time, 36, 96};
        roll.draw(shell.session.liveMusic.inputNotes(), ImGui::GetContentRegionAvail(), 0, time);
        return;
    }
    const MidiSequencePtr tune = sequenceOfTune(scene[params::notesTune]);
    const double from = std::max(shownTime(scene) - secondsShown / 3, 0.0);
    NoteRoll roll{from, from + secondsShown};
    roll.include(tune->notes);
    if (const auto clicked = roll.draw(tune->notes, ImGui::GetContentRegionAvail(), 0, shownTime(scene))) {
        shell.session.playhead.seek(*clicked);
        shell.session.playhead.play();
    }
}

}  // namespace descant::ui
