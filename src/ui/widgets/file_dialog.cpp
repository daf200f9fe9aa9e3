#include "ui/widgets/file_dialog.h"

#include <imgui.h>
#include <imgui_stdlib.h>

#include <algorithm>

#include "base/error.h"
#include "base/text.h"
#include "session/notices.h"
#include "ui/widgets/fonts.h"
#include "ui/widgets/theme.h"

namespace descant::ui {
namespace {

namespace fs = std::filesystem;

/// True if the name ends in a plausible file extension, like "x.jpg" or "x.mp3" but unlike "zoom 1.5" or "spiral.v2".
bool hasFileExtension(const Path& path) {
    const std::string extension = lowerCase(path.extension().string());
    const std::size_t afterLetters =
        std::min(extension.find_first_not_of("abcdefghijklmnopqrstuvwxyz", 1), extension.size());
    return extension.size() <= 5 && afterLetters >= 3 &&
           extension.find_first_not_of("0123456789", afterLetters) == std::string::npos;
}

/// Adds the default extension to a name that has none. Throws InputError for an extension that is not offered.
Path withOfferedExtension(Path path, const std::vector<std::string>& extensions) {
    if (hasAnyExtension(path, extensions)) return path;
    if (!hasFileExtension(path)) return path += extensions.front();
    throw InputError("This cannot be written as {}. End the name in {}{}.", path.extension().string(),
                     extensions.size() == 1 ? "" : "one of ", join(extensions, " "));
}

}  // namespace

void FileDialog::open(Request request) {
    name_ = request.suggestedName;
    std::error_code ignored;
    if (fs::is_directory(request.folder, ignored)) folder_ = request.folder;
    request_ = std::move(request);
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
        const bool wanted = !isFile || (request_ && hasAnyExtension(name, request_->extensions));
        if (wanted && !name.starts_with('.')) entries_.push_back({isFile, name});
    }
    std::ranges::sort(entries_);
    if (folder_.has_relative_path()) entries_.insert(entries_.begin(), {false, ".."});
    error_ = error ? error.message() : "";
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
        if (ImGui::IsItemVisible()) requestGlyphs(entry.name);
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
    if (!request_) return;
    const Request request = *request_;
    if (!ImGui::IsPopupOpen("file")) ImGui::OpenPopup("file");
    if (!beginDialog("file", em(34))) return;

    heading(request.title);
    if (request.drawOptions) request.drawOptions();
    dimText(folder_.string());
    bool confirmed = drawListing();
    if (std::exchange(focusesName_, false)) ImGui::SetKeyboardFocusHere();
    ImGui::SetNextItemWidth(-1);
    confirmed |= ImGui::InputTextWithHint("##name", "A name or a path", &name_,
                                          ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_AutoSelectAll);
    requestGlyphs(name_);
    if (ImGui::IsItemEdited() && !confirmed) {
        replacing_.clear();
        error_.clear();
    }
    if (!error_.empty()) wrappedText(error_, errorColour);
    confirmed |= ImGui::Button(replacing_.empty() ? request.confirmLabel.c_str() : "Replace", {em(6), 0});
    ImGui::SameLine();
    if (ImGui::Button("Cancel", {em(6), 0})) close();
    if (confirmed) confirm(request);
    if (!request_) ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
}

bool FileDialog::mayWrite(const Request& request, const Path& path) {
    std::vector<Path> replaced;
    if (std::error_code ignored; fs::exists(path, ignored)) replaced = {path};
    if (request.listReplaced) replaced = request.listReplaced(path);
    for (const Path& each : replaced) requireReplaceable(each);
    if (replaced.empty() || std::exchange(replacing_, path) == path) return true;
    const std::string first = replaced.front().filename().string();
    error_ = replaced.size() == 1
                 ? first + " exists. Replace it?"
                 : fmt::format("{} and {} more exist. Replace them?", first, withThousands(std::ssize(replaced) - 1));
    return false;
}

void FileDialog::confirm(const Request& request) {
    focusesName_ = true;
    Path path = name_.starts_with("~/") ? homeFolder() / name_.substr(2) : folder_ / name_;
    std::error_code ignored;
    if (fs::is_directory(path, ignored)) {
        name_ = request.suggestedName;
        return browse(path);
    }
    try {
        if (!request.suggestedName.empty()) {
            path = withOfferedExtension(path, request.extensions);
            if (!mayWrite(request, path)) return;
        }
        request.onAccept(path);
        folder_ = path.parent_path();
        close();
    } catch (const std::exception& error) {
        error_ = session::reportException(error);
    }
}

}  // namespace descant::ui
