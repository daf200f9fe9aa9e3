#include "ui/editors/tune_menu.h"

#include "base/text.h"
#include "scene/animation/tunes.h"
#include "ui/shell/shell.h"
#include "ui/widgets/theme.h"

namespace descant::ui {

void askForTune(Shell& shell, const std::string& title, const TuneCallback& onChosen) {
    shell.fileDialog.open(
        {title, "Open", {".mid", ".midi", ".kar", ".rmi", ".txt"}, "", [&shell, onChosen](const Path& path) {
             onChosen(path.filename().string(), shell.session.readMidi(path));
         }});
}

std::string titleOfTune(const std::string& name) {
    return findTune(name) ? capitalised(replaceAll(name, "-", " ")) : name;
}

void drawTuneItems(Shell& shell, const TuneCallback& onChosen) {
    for (const std::string& name : tuneNames()) {
        if (ImGui::Selectable(titleOfTune(name).c_str()))
            shell.session.notices.runAndReport([&] { onChosen(name, openTune(name)); });
    }
    if (ImGui::Selectable("Open a MIDI file\u2026")) askForTune(shell, "Open a MIDI file", onChosen);
}

std::optional<Value> chooseTune(Shell& shell, const Value& value) {
    std::optional<Value> chosen;
    std::string shown = value.asString().empty() ? "None" : "From a file";
    if (findTune(value.asString())) shown = capitalised(replaceAll(value.asString(), "-", " "));
    ImGui::SetNextItemWidth(-1);
    if (ImGui::BeginCombo("##tune", shown.c_str())) {
        if (ImGui::Selectable("None")) chosen = "";
        drawTuneItems(shell, [&shell](const std::string& name, const music::MidiFile& file) {
            shell.session.modulateWith(findTune(name) ? Value(name) : tuneValue(file));
        });
        ImGui::EndCombo();
    }
    return chosen;
}

}  // namespace descant::ui
