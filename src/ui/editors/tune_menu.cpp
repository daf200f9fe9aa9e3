#include "ui/editors/tune_menu.h"

#include "base/text.h"
#include "scene/animation/tunes.h"
#include "ui/opening.h"
#include "ui/widgets/theme.h"
#include "ui/workspace.h"

namespace descant::ui {

void askForTune(Workspace& workspace, const std::string& title, const TuneCallback& onChosen) {
    workspace.fileDialog.open(
        {title, "Open", {".mid", ".midi", ".kar", ".rmi", ".txt"}, "", [&workspace, onChosen](const Path& path) {
             onChosen(path.filename().string(), openMidiAndReport(workspace, path));
         }});
}

std::string titleOfTune(const std::string& name) {
    return findTune(name) ? capitalised(replaceAll(name, "-", " ")) : name;
}

void drawTuneItems(Workspace& workspace, const TuneCallback& onChosen) {
    for (const std::string& name : tuneNames()) {
        if (ImGui::Selectable(titleOfTune(name).c_str()))
            workspace.notices.runAndReport([&] { onChosen(name, openTune(name)); });
    }
    if (ImGui::Selectable("Open a MIDI file\u2026")) askForTune(workspace, "Open a MIDI file", onChosen);
}

std::optional<Value> chooseTune(Workspace& workspace, const Value& value) {
    std::optional<Value> chosen;
    std::string shown = value.asString().empty() ? "None" : "From a file";
    if (findTune(value.asString())) shown = capitalised(replaceAll(value.asString(), "-", " "));
    ImGui::SetNextItemWidth(-1);
    if (ImGui::BeginCombo("##tune", shown.c_str())) {
        if (ImGui::Selectable("None")) chosen = "";
        drawTuneItems(workspace, [&workspace](const std::string& name, const music::MidiFile& file) {
            workspace.modulateWith(findTune(name) ? Value(name) : tuneValue(file));
        });
        ImGui::EndCombo();
    }
    return chosen;
}

}  // namespace descant::ui
