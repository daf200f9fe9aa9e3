#include <fmt/core.h>

#include "base/text.h"
#include "music/parameters.h"
#include "ui/commands.h"
#include "ui/editors/editors.h"
#include "ui/panels/panels.h"
#include "ui/widgets/piano_roll.h"
#include "ui/widgets/theme.h"
#include "ui/workspace.h"

namespace descant::ui {
namespace {

constexpr float controlsWidth = 11.5F;

void drawControls(Workspace& workspace) {
    const float half = (em(controlsWidth) - ImGui::GetStyle().ItemSpacing.x) / 2;
    for (const Command& command : commandsOf(workspace)) {
        if (command.button != Command::Button::Strip) continue;
        if (commandButton(command, half, true)) workspace.notices.runAndReport(command.run);
        ImGui::SameLine();
    }
    ImGui::NewLine();
    if (const auto style = chooseFrom(params::musicStyle, workspace.scene()[params::musicStyle], em(controlsWidth))) {
        workspace.document.edit().set(params::musicStyle, *style);
    }
    tooltip(params::musicStyle.help);
    for (const music::Voice voice : music::allVoices) {
        const params::VoiceParameters& parameters = params::voices[voice];
        const bool muted = workspace.scene()[parameters.mute];
        if (voice % 2 == 1) ImGui::SameLine();
        ImGui::PushStyleColor(ImGuiCol_Button, withAlpha(voiceColours[voice], muted ? 0 : 0.14F));
        ImGui::PushStyleColor(ImGuiCol_Text, withAlpha(muted ? textColour : voiceColours[voice], muted ? 0.35F : 1));
        if (ImGui::Button(capitalised(parameters.name).c_str(), {half, 0}))
            workspace.document.edit().set(parameters.mute, !muted);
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

float musicStripHeight() {
    return 4 * ImGui::GetFrameHeightWithSpacing() - ImGui::GetStyle().ItemSpacing.y +
           2 * ImGui::GetStyle().WindowPadding.y;
}

void drawMusicStrip(Workspace& workspace, float left) {
    const ImVec2 display = ImGui::GetIO().DisplaySize;
    beginPanel("music", {left, display.y - statusHeight() - margin()}, {0, 1},
               {std::max(display.x - left - margin(), em(3)), musicStripHeight()},
               ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
    ImGui::BeginGroup();
    drawControls(workspace);
    ImGui::EndGroup();
    ImGui::SameLine(0, em(1));
    ImGui::BeginGroup();
    const float width = ImGui::GetContentRegionAvail().x;
    dimText(caption(workspace.liveMusic));
    const std::string output = outputLabel(workspace.liveMusic);
    const float linksWidth = ImGui::CalcTextSize(output.c_str(), nullptr, true).x + em(8.7F);
    const float captionEnd = ImGui::GetItemRectSize().x + em(1);
    if (captionEnd + linksWidth < width) {
        ImGui::SameLine(width - linksWidth);
        if (linkButton(output.c_str())) workspace.showTab(Tab::Devices);
        tooltip("Choose a synth or a DAW to play on");
    }
    ImGui::SameLine(std::max(width - em(7.3F), captionEnd));
    if (linkButton("Settings")) workspace.showTab(Tab::Music);
    ImGui::SameLine();
    if (linkButton("Hide")) workspace.showsMusic = false;
    drawPianoRoll(workspace.liveMusic, ImGui::GetContentRegionAvail());
    ImGui::EndGroup();
    ImGui::End();
}

}  // namespace descant::ui
