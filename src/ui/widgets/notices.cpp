#include "ui/widgets/notices.h"

#include <algorithm>
#include <cmath>
#include <cstdio>

#include "base/clock.h"
#include "base/error.h"
#include "base/text.h"
#include "ui/widgets/theme.h"

namespace descant::ui {

std::string reportException(const std::exception& exception) {
    static std::string last;  // The same error may recur in every frame, and is printed only once.
    if (dynamic_cast<const InputError*>(&exception) == nullptr &&
        std::exchange(last, exception.what()) != exception.what())
        static_cast<void>(std::fputs(fmt::format("descant: {}\n", printable(last)).c_str(), stderr));
    return exception.what();
}

void Notices::info(const std::string& text) {
    add({text, now() + 4});
}

void Notices::error(const std::string& text) {
    add({text, now() + 12, true});
}

void Notices::offer(const std::string& text, const std::string& button, std::function<void()> action) {
    add({text, HUGE_VAL, false, button, std::move(action)});
}

void Notices::add(Notice notice) {
    std::erase_if(notices_, [&](const Notice& other) { return other.text == notice.text; });
    if (notices_.size() == 4) notices_.erase(std::ranges::min_element(notices_, {}, &Notice::until));
    notices_.push_back(std::move(notice));
}

void Notices::runAndReport(const std::function<void()>& work) {
    try {
        work();
    } catch (const std::exception& exception) {
        error(reportException(exception));
    }
}

bool Notices::expire() {
    return std::erase_if(notices_, [](const Notice& notice) { return notice.until < now(); }) != 0;
}

void Notices::draw(float bottom) {
    if (notices_.empty()) return;
    const ImVec2 display = ImGui::GetIO().DisplaySize;
    const bool hasButtons = std::ranges::any_of(notices_, [](const Notice& notice) { return !notice.button.empty(); });
    beginPanel("notices", {display.x / 2, bottom}, {0.5F, 1}, {}, hasButtons ? 0 : ImGuiWindowFlags_NoInputs);
    std::function<void()> chosen;
    for (Notice& notice : notices_) {
        ImGui::PushID(&notice);
        ImGui::PushTextWrapPos(std::min(em(36), display.x - em(3)));
        wrappedText(notice.text, notice.isError ? errorColour : textColour);
        ImGui::PopTextWrapPos();
        if (!notice.button.empty()) {
            if (ImGui::Button(notice.button.c_str())) chosen = notice.action;
            ImGui::SameLine();
            if (ImGui::Button("Dismiss") || chosen) notice.until = 0;
        }
        ImGui::PopID();
    }
    ImGui::End();
    if (chosen) runAndReport(chosen);
}

}  // namespace descant::ui
