#include "ui/panels/panels.h"
#include "ui/widgets/theme.h"

namespace descant::ui {

void NoticeList::draw(Shell& shell, Frame& frame) {
    const std::vector<Notices::Notice>& notices = shell.session.notices.all();
    if (notices.empty()) return;
    const ImVec2 display = ImGui::GetIO().DisplaySize;
    const bool hasButtons = std::ranges::any_of(notices, [](const auto& notice) { return !notice.button.empty(); });
    beginPanel("notices", {display.x / 2, frame.bottom}, {0.5F, 1}, {}, hasButtons ? 0 : ImGuiWindowFlags_NoInputs);
    std::optional<std::pair<std::size_t, bool>> answer;
    for (std::size_t at = 0; at < notices.size(); ++at) {
        ImGui::PushID(&notices[at]);
        ImGui::PushTextWrapPos(std::min(em(36), display.x - em(3)));
        wrappedText(notices[at].text, notices[at].isError ? errorColour : textColour);
        ImGui::PopTextWrapPos();
        if (!notices[at].button.empty()) {
            if (ImGui::Button(notices[at].button.c_str())) answer = {at, true};
            ImGui::SameLine();
            if (ImGui::Button("Dismiss")) answer = {at, false};
        }
        ImGui::PopID();
    }
    ImGui::End();
    if (answer) shell.session.notices.answer(answer->first, answer->second);
}

}  // namespace descant::ui
