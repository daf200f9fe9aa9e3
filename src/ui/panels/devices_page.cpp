#include "ui/panels/devices_page.h"

#include <fmt/core.h>

#include "ui/shell/shell.h"
#include "ui/widgets/theme.h"

namespace descant::ui {
namespace {

void drawSoundFont(Shell& shell, session::DeviceSettings& settings) {
    rowLabel("SoundFont");
    const std::string name = settings.soundFont.empty() ? "The system's" : Path(settings.soundFont).filename().string();
    if (ImGui::BeginCombo("##soundfont", name.c_str())) {
        if (ImGui::Selectable("The system's", settings.soundFont.empty())) settings.soundFont.clear();
        if (ImGui::Selectable("Open\u2026")) {
            shell.fileDialog.open({"Choose a SoundFont", "Open", {".sf2", ".sf3"}, "", [&shell](const Path& path) {
                                       shell.session.useSoundFont(path);
                                   }});
        }
        ImGui::EndCombo();
    }
}

void drawKnobs(std::vector<session::KnobBinding>& bindings) {
    ImGui::Dummy({0, em(0.3F)});
    heading("Knobs");
    if (bindings.empty())
        wrappedText("Right-click any number in the inspector, and turn a knob.",
                    ImGui::GetColorU32(ImGuiCol_TextDisabled));
    std::erase_if(bindings, [](const session::KnobBinding& knob) {
        ImGui::PushID(knob.channel * 128 + knob.controller);
        ImGui::TextUnformatted(knob.key.c_str());
        tooltip(fmt::format("Controller {} on channel {}", knob.controller, knob.channel + 1));
        ImGui::SameLine(em(11));
        dimText(fmt::format("CC {}", knob.controller));
        ImGui::SameLine(em(14.6F));
        const bool forgets = linkButton("Forget");
        ImGui::PopID();
        return forgets;
    });
}

}  // namespace

void DevicesPage::choosePort(const char* label, devices::Direction direction, const char* none,
                             const devices::PortLink* link, std::string& chosen) {
    constexpr const char* virtualPortLabel = "A virtual port";
    ImGui::PushID(label);
    rowLabel(label);
    const std::string shown = link != nullptr ? link->name() : chosen;
    const std::string preview = shown == devices::virtualPort ? virtualPortLabel : shown;
    if (ImGui::BeginCombo("##port", chosen.empty() ? none : preview.c_str(), ImGuiComboFlags_HeightLarge)) {
        if (ImGui::IsWindowAppearing()) listed_ = devices::listPorts(direction);
        if (ImGui::Selectable(none, chosen.empty())) chosen.clear();
        if (!listed_.hasSystem) dimText("No MIDI system is running");
        if (listed_.hasSystem && ImGui::Selectable(virtualPortLabel, chosen == devices::virtualPort))
            chosen = devices::virtualPort;
        if (listed_.hasSystem && listed_.ports.empty()) dimText("No other program has a port yet");
        for (const devices::Port& port : listed_.ports) {
            if (ImGui::Selectable(fmt::format("{}  ({})", port.name, port.system).c_str(), port.name == shown))
                chosen = port.name;
        }
        ImGui::EndCombo();
    }
    const devices::Connection connection = link == nullptr ? devices::Connection::Ready : link->connection();
    if (connection != devices::Connection::Ready)
        wrappedText(fmt::format("This port {}. Waiting for it.", devices::describeProblem(connection)), accentColour);
    ImGui::PopID();
}

void DevicesPage::draw(Shell& shell) {
    session::DeviceSettings settings = shell.session.liveMusic.settings();
    heading("Output");
    choosePort("Play on", devices::Direction::Out, "The built-in synth", shell.session.liveMusic.outputPort(),
               settings.output);
    if (settings.output.empty()) {
        drawSoundFont(shell, settings);
    } else {
        rowLabel("Send clock");
        ImGui::Checkbox("##sends", &settings.sendsClock);
        tooltip("MIDI clock, start and stop, for sequencers and drum machines to follow.");
    }
    ImGui::Dummy({0, em(0.3F)});
    heading("Input");
    choosePort("Listen to", devices::Direction::In, "Nothing", shell.session.liveMusic.inputPort(), settings.input);
    if (!settings.input.empty()) {
        rowLabel("Follow clock");
        ImGui::Checkbox("##follows", &settings.followsClock);
        tooltip("The music starts, stops and keeps time with this port's MIDI clock.");
        if (settings.output.empty() && !settings.followsClock) {
            rowLabel("Hear notes");
            ImGui::Checkbox("##echoes", &settings.echoesInput);
            tooltip("Plays this port's notes on the built-in synth. They steer the picture either way.");
        }
    }
    drawKnobs(settings.bindings);
    shell.session.liveMusic.setSettings(settings);
}

}  // namespace descant::ui
