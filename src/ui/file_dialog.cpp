#include "ui/file_dialog.h"

#include <imgui.h>
#include <imgui_stdlib.h>

#include <algorithm>

#include "ui/fonts.h"
#include "ui/notices.h"
#include "ui/theme.h"

namespace descant::ui {
namespace {

namespace fs = std::filesystem;

}  // namespace

void FileDialog::ask(Question question) {
    name_ = question.suggestedName;
    question_ = std::move(question);
    std::error_code ignored;
    browse(folder_.empty() ? fs::current_path(ignored) : folder_);
}

void FileDialog::browse(const Path& folder) {
    std::error_code error;
    folder_ = fs::weakly_canonical(folder, error);
    entries_.clear();
    for (const auto& entry : fs::directory_iterator(folder_, error)) {
        std::error_code ignored;
        const std::string name = entry.path().filename().string();
        const bool isFile = !entry.is_directory(ignored);
        const bool wanted = !isFile || (question_ && hasAnyEnding(name, question_->endings));
        if (wanted && !name.starts_with('.')) entries_.push_back({isFile, name});
    }
    std::ranges::sort(entries_);
    if (folder_.has_relative_path()) entries_.insert(entries_.begin(), {false, ".."});
    problem_ = error ? error.message() : "";
    replacing_.clear();
    focusesName_ = true;
}

bool FileDialog::drawListing() {
    bool confirmed = false;
    std::optional<Path> entered;
    ImGui::PushStyleColor(ImGuiCol_ChildBg, IM_COL32(0, 0, 0, 70));
    ImGui::BeginChild("files", {0, std::clamp(ImGui::GetIO().DisplaySize.y - em(19), em(3), em(13))});
    for (const Entry& entry : entries_) {
        ImGui::PushID(&entry);
        // The name is drawn apart, because a label would lose whatever follows "##".
        if (ImGui::Selectable("##entry", entry.name == name_,
                              ImGuiSelectableFlags_AllowDoubleClick | ImGuiSelectableFlags_DontClosePopups)) {
            if (entry.isFile) name_ = entry.name;
            confirmed = entry.isFile && ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left);
            if (!entry.isFile && !ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left)) entered = folder_ / entry.name;
        }
        ImGui::SameLine(em(0.5F));
        if (ImGui::IsItemVisible()) askForLetters(entry.name);
        ImGui::TextColored(ImColor(entry.isFile ? textColour : accentColour), "%s%s", entry.name.c_str(),
                           entry.isFile ? "" : "/");
        ImGui::PopID();
    }
    ImGui::EndChild();
    ImGui::PopStyleColor();
    if (entered) browse(*entered);
    return confirmed;
}

void FileDialog::draw() {
    if (!question_) return;
    const Question question = *question_;
    const ImVec2 display = ImGui::GetIO().DisplaySize;
    if (!ImGui::IsPopupOpen("file")) ImGui::OpenPopup("file");
    ImGui::SetNextWindowPos({display.x / 2, display.y / 2}, ImGuiCond_Always, {0.5F, 0.5F});
    ImGui::SetNextWindowSize({std::min(em(34), display.x), 0});
    if (!ImGui::BeginPopupModal("file", nullptr,
                                ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove))
        return;

    heading(question.title);
    if (question.drawOptions) question.drawOptions();
    quietText(folder_.string());
    bool confirmed = drawListing();
    if (std::exchange(focusesName_, false)) ImGui::SetKeyboardFocusHere();
    ImGui::SetNextItemWidth(-1);
    confirmed |= ImGui::InputTextWithHint("##name", "A name or a path", &name_,
                                          ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_AutoSelectAll);
    askForLetters(name_);
    if (ImGui::IsItemEdited() && !confirmed) {
        replacing_.clear();
        problem_.clear();
    }
    if (!problem_.empty()) wrappedText(problem_, errorColour);
    confirmed |= ImGui::Button(replacing_.empty() ? question.verb.c_str() : "Replace", {em(6), 0});
    ImGui::SameLine();
    if (ImGui::Button("Cancel", {em(6), 0})) close();
    if (confirmed) confirm(question);
    if (!question_) ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
}

void FileDialog::confirm(const Question& question) {
    focusesName_ = true;
    Path path = name_.starts_with("~/") ? homeFolder() / name_.substr(2) : folder_ / name_;
    std::error_code ignored;
    if (fs::is_directory(path, ignored)) {
        name_ = question.suggestedName;
        return browse(path);
    }
    const bool writes = !question.suggestedName.empty();
    if (writes && !hasAnyEnding(path, question.endings)) path += question.endings.front();
    if (writes && fs::exists(path, ignored) && std::exchange(replacing_, path) != path) {
        problem_ = path.filename().string() + " exists. Replace it?";
        return;
    }
    try {
        question.accept(path);
        folder_ = path.parent_path();
        close();
    } catch (const std::exception& error) {
        problem_ = reported(error);
    }
}

}  // namespace descant::ui
