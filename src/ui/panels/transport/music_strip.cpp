#include "ui/panels/transport/music_strip.h"

#include <fmt/core.h>

#include "base/text.h"
#include "music/parameters.h"
#include "scene/animation/note_modulation.h"
#include "ui/editors/editors.h"
#include "ui/panels/compose/compose_panel.h"
#include "ui/panels/inspector.h"
#include "ui/widgets/piano_roll.h"
#include "ui/widgets/theme.h"

namespace descant::ui {
namespace {

constexpr float controlsWidth = 11.5F;

void drawControls(Shell& shell) {
    const float half = (em(controlsWidth) - ImGui::GetStyle().ItemSpacing.x) / 2;
    for (const Command& command : shell.commands()) {
        if (command.place != Place::MusicStrip) continue;
        if (command.drawButton(half, true)) shell.session.notices.runAndReport(command.run);
        ImGui::SameLine();
    }
    ImGui::NewLine();
    if (const auto style = chooseFrom(params::musicStyle, shell.scene()[params::musicStyle], em(controlsWidth))) {
        shell.session.document.edit().set(params::musicStyle, *style);
    }
    tooltip(params::musicStyle.help);
    for (const music::Voice voice : music::allVoices) {
        const params::VoiceParameters& parameters = params::voices[voice];
        const bool muted = shell.scene()[parameters.mute];
        if (voice % 2 == 1) ImGui::SameLine();
        ImGui::PushStyleColor(ImGuiCol_Button, withAlpha(voiceColours[voice], muted ? 0 : 0.14F));
        ImGui::PushStyleColor(ImGuiCol_Text, withAlpha(muted ? textColour : voiceColours[voice], muted ? 0.35F : 1));
        if (ImGui::Button(capitalised(parameters.name).c_str(), {half, 0}))
            shell.session.document.edit().set(parameters.mute, !muted);
        ImGui::PopStyleColor(2);
        tooltip(muted ? "Let it sound" : "Mute it");
    }
}

std::string caption(const session::LiveMusic& liveMusic) {
    const session::RealtimePlayer::Status status = liveMusic.player().status();
    const auto& score = liveMusic.scoreUpdater().score();
    if (!score || liveMusic.scoreUpdater().busySeconds() > 0.3) return "Following the orbit\u2026";
    std::string text = score->orbit->describe();
    if (!liveMusic.settings().followsClock || liveMusic.inputPort() == nullptr) return text;
    return text + (status.playing ? fmt::format(" \u00B7 outside clock at {:.0f}", status.tempo)
                                  : " \u00B7 waiting for the outside clock");
}

std::string outputLabel(const session::LiveMusic& liveMusic) {
    const devices::PortLink* port = liveMusic.outputPort();
    if (liveMusic.settings().output.empty()) return "Built-in synth###output";
    if (liveMusic.settings().output == devices::virtualPort) return "Virtual port###output";
    if (port == nullptr || !port->isConnected()) return "Waiting for its port###output";
    return fmt::format("{}###output", truncated(port->name(), 30));
}

}  // namespace

void MusicStrip::update(Shell& shell) {
    if (shell.get<ComposePanel>().isOpen) isOpen = false;
}

void MusicStrip::notify(Shell& shell, const Event& event) {
    if (event.kind == Event::MusicStarted) isOpen = !shell.get<ComposePanel>().isOpen;
}

void MusicStrip::addCommands(Shell& shell, Commands& commands) {
    const bool playing = shell.session.liveMusic.isPlaying();
    const char* label = playing ? "Stop###play" : "Play###play";
    commands.add({.id = "play", .label = label, .key = SDLK_SPACE, .place = Place::MusicStrip, .on = playing},
                 "Play or stop the music", [&shell, playing] {
                     if (playing) return shell.session.liveMusic.stop();
                     if (shell.get<ComposePanel>().toggleSound(shell)) return;
                     hasTune(shell.scene()) ? shell.session.toggleAnimation() : shell.session.playMusic();
                 });
    commands.add({.id = "music", .label = "Music", .key = SDLK_p, .place = Place::Right, .on = isOpen},
                 "Show or hide the piano roll", [&] {
                     toggle(shell);
                     shell.get<ComposePanel>().isOpen = false;
                 });
}

void MusicStrip::draw(Shell& shell, Frame& frame) {
    beginStrip("music", frame.left, frame.bottom, heightOfRows(4));
    ImGui::BeginGroup();
    drawControls(shell);
    ImGui::EndGroup();
    ImGui::SameLine(0, em(1));
    ImGui::BeginGroup();
    const float width = ImGui::GetContentRegionAvail().x;
    dimText(caption(shell.session.liveMusic));
    const std::string output = outputLabel(shell.session.liveMusic);
    const float linksWidth = ImGui::CalcTextSize(output.c_str(), nullptr, true).x + em(8.7F);
    const float captionEnd = ImGui::GetItemRectSize().x + em(1);
    if (captionEnd + linksWidth < width) {
        ImGui::SameLine(width - linksWidth);
        if (linkButton(output.c_str())) shell.get<Inspector>().showTab(shell, Tab::Devices);
        tooltip("Choose a synth or a DAW to play on");
    }
    ImGui::SameLine(std::max(width - em(7.3F), captionEnd));
    if (linkButton("Settings")) shell.get<Inspector>().showTab(shell, Tab::Music);
    ImGui::SameLine();
    if (linkButton("Hide")) isOpen = false;
    drawPianoRoll(shell.session.liveMusic, ImGui::GetContentRegionAvail());
    ImGui::EndGroup();
    ImGui::End();
}

}  // namespace descant::ui
