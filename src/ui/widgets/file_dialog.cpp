#include "ui/widgets/file_dialog.h"

#include <imgui.h>
#include <imgui_stdlib.h>

#include <algorithm>

#include "base/error.h"
#include "base/text.h"
#include "ui/widgets/notices.h"
#include "ui/widgets/theme.h"
#include "ui/window/fonts.h"

namespace descant::ui {
namespace {

namespace fs = std::filesystem;

/// True if the name ends in a plausible file extension, like "x.jpg" or "x.mp3" but unlike "zoom 1.5" or "spiral.v2".
bool hasFileEnding(const Path& path) {
    const std::string ending = lowerCase(path.extension().string());
    const std::size_t afterLetters = std::min(ending.find_first_not_of("abcdefghijklmnopqrstuvwxyz", 1), ending.size());
    return ending.size() <= 5 && afterLetters >= 3 &&
           ending.find_first_not_of("0123456789", afterLetters) == std::string::npos;
}

/// Adds the default extension to a name that has none. Throws InputError for an extension that is not offered.
Path withOfferedEnding(Path path, const std::vector<std::string>& endings) {
    if (hasAnyExtension(path, endings)) return path;
    if (!hasFileEnding(path)) return path += endings.front();
    throw InputError("This cannot be written as {}. End the name in {}{}.", path.extension().string(),
                     endings.size() == 1 ? "" : "one of ", join(endings, " "));
}

}  // namespace

void FileDialog::ask(Question question) {
    name_ = question.suggestedName;
    std::error_code ignored;
    if (fs::is_directory(question.folder, ignored)) folder_ = question.folder;
    question_ = std::move(question);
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
        const bool wanted = !isFile || (question_ && hasAnyExtension(name, question_->endings));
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
        // The name is drawn separately, because Dear ImGui hides everything after "##" in a label.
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
    if (!ImGui::IsPopupOpen("file")) ImGui::OpenPopup("file");
    if (!beginDialog("file", em(34))) return;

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

bool FileDialog::mayWrite(const Question& question, const Path& path) {
    std::vector<Path> replaced;
    if (std::error_code ignored; fs::exists(path, ignored)) replaced = {path};
    if (question.replaced) replaced = question.replaced(path);
    for (const Path& each : replaced) requireReplaceable(each);
    if (replaced.empty() || std::exchange(replacing_, path) == path) return true;
    const std::string first = replaced.front().filename().string();
    problem_ = replaced.size() == 1
                   ? first + " exists. Replace it?"
                   : fmt::format("{} and {} more exist. Replace them?", first, grouped(std::ssize(replaced) - 1));
    return false;
}

void FileDialog::confirm(const Question& question) {
    focusesName_ = true;
    Path path = name_.starts_with("~/") ? homeFolder() / name_.substr(2) : folder_ / name_;
    std::error_code ignored;
    if (fs::is_directory(path, ignored)) {
        name_ = question.suggestedName;
        return browse(path);
    }
    try {
        if (!question.suggestedName.empty()) {
            path = withOfferedEnding(path, question.endings);
            if (!mayWrite(question, path)) return;
        }
        question.accept(path);
        folder_ = path.parent_path();
        close();
    } catch (const std::exception& error) {
        problem_ = reported(error);
    }
}

}  // namespace descant::ui
