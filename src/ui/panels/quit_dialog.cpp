#include "ui/panels/quit_dialog.h"

#include "ui/panels/export_panel.h"
#include "ui/widgets/theme.h"

namespace descant::ui {

void QuitDialog::request(const Shell& shell) {
    state_ = shell.get<ExportPanel>().isBusy() && state_ != State::Asking ? State::Asking : State::Leaving;
}

void QuitDialog::draw(Shell& shell, Frame&) {
    const auto& exporter = shell.get<ExportPanel>();
    // If the export failed, the window stays open so that the user can read why.
    if (!exporter.isBusy() && (state_ == State::Asking || state_ == State::AwaitingExport))
        state_ = exporter.hasSucceeded() ? State::Leaving : State::Staying;
    if (isAsking() && !ImGui::IsPopupOpen("quit")) ImGui::OpenPopup("quit");
    if (!beginDialog("quit", em(27))) return;
    heading("Quit during the export?");
    wrappedText(exporter.describe() + " If you quit now, the same export goes on later from where it stopped.");
    ImGui::Spacing();
    for (const auto& [label, answer] : {std::pair{"Quit when it is done", State::AwaitingExport},
                                        {"Quit now", State::Leaving},
                                        {"Stay", State::Staying}}) {
        if (answer != State::AwaitingExport) ImGui::SameLine();
        if (ImGui::Button(label)) state_ = answer;
    }
    if (!isAsking()) ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
}

}  // namespace descant::ui
