#include "ui/panels/gallery.h"

#include <imgui.h>
#include <imgui_stdlib.h>

#include <algorithm>

#include "base/clock.h"
#include "base/error.h"
#include "base/text.h"
#include "families/common/family.h"
#include "families/presets.h"
#include "scene/animation/note_modulation.h"
#include "scene/view/common_parameters.h"
#include "session/bookmarks.h"
#include "session/recent_scenes.h"
#include "ui/widgets/fonts.h"
#include "ui/widgets/test_report.h"
#include "ui/widgets/theme.h"
#include "ui/window/keyboard.h"

namespace descant::ui {
namespace {

constexpr const char* entriesGroup = "In this file";
constexpr const char* recentGroup = "Recent";
constexpr std::size_t maxEntriesShown = 500;
constexpr std::size_t latestScenesShown = 2;
constexpr std::size_t olderScenesShown = 60;
constexpr double secondsForQuickThumbnail = 2;
constexpr float thumbnailWidth = 9;
constexpr float thumbnailHeight = 5.625F;

std::string title(const std::string& name) {
    return capitalised(replaceAll(replaceAll(name, "-", " "), "julia", "Julia"));
}

}  // namespace

void Gallery::addCommands(Shell& shell, Commands& commands) {
    commands.add({.id = "gallery", .label = "Gallery", .key = SDLK_g, .place = Place::Left, .on = isOpen},
                 "Show or hide presets, bookmarks and recent scenes", [&] {
                     toggle(shell);
                     refresh();
                 });
    commands.add({.id = "bookmark", .label = "Bookmark", .key = SDLK_b, .place = Place::Left}, "Bookmark this scene",
                 [&] {
                     session::addBookmark(shell.scene());
                     refresh();
                     const std::string key = shortcutName(SDLK_g, shell.scene());
                     shell.session.notices.info(fmt::format("Bookmarked. It is at the top of the gallery ({}).", key));
                 });
}

void Gallery::notify(Shell& shell, const Event& event) {
    if (event.kind == Event::RecentAdded) refresh();
    if (event.kind != Event::EntriesOpened || event.entries.empty()) return;
    showEntries(event.entries, shell.session.notices);
    show(shell);
}

void Gallery::showEntries(std::span<const Entry> entries, Notices& notices) {
    entries_.clear();
    std::string firstError;
    for (const Entry& entry : entries.first(std::min(entries.size(), maxEntriesShown))) {
        try {
            const Opened opened = entry.open();
            entries_.push_back(
                {entriesGroup, entry.name, {opened.scene, {}, opened.origin == Opened::Origin::Palette}});
        } catch (const InputError& error) {
            if (firstError.empty()) firstError = error.what();
        }
    }
    if (entries_.size() < entries.size()) {
        notices.error(fmt::format("{} of {} entries are shown. {}", entries_.size(), entries.size(), firstError));
    }
    query_.clear();
    scrollToGroup_ = entriesGroup;
    refresh();
}

void Gallery::load(Notices& notices) {
    renderer_.reset();
    std::vector<Item> items = entries_;
    const std::size_t shown = showsOlderScenes_ ? olderScenesShown : latestScenesShown;
    const std::vector<session::RecentScene> recent = session::listRecent(shown + 1);
    hasOlderScenes_ = recent.size() > latestScenesShown;
    for (const session::RecentScene& each : std::span(recent).first(std::min(recent.size(), shown)))
        items.push_back({recentGroup, each.label, {each.scene}});
    for (const Path& path : session::listBookmarks()) {
        notices.runAndReport([&] {
            items.push_back({"Bookmarks", path.stem().string(), {openFile(path).scene, path.filename()}, path});
        });
    }
    for (const Preset& preset : allPresets())
        items.push_back({title(preset.group), title(preset.name), {preset.scene(), preset.name + ".toml"}});
    for (Item& item : items) {
        const auto known =
            std::ranges::find_if(items_, [&](const Item& old) { return old.choice.scene == item.choice.scene; });
        if (known != items_.end()) item.thumbnail = known->thumbnail;
        item.thumbnailStarted = item.thumbnail != nullptr;
        // Skip a recent scene's description. It is that of the preset that the scene began as, and a search for it
        // should find the preset.
        const std::string description = item.group == recentGroup ? "" : item.choice.scene[params::description];
        item.searchText = lowerCase(fmt::format("{} {} {}", item.name, item.group, description));
    }
    items_ = std::move(items);
    stale_ = false;
}

void Gallery::draw(Shell& shell, Frame& frame) {
    Notices& notices = shell.session.notices;
    frame.left = em(22);
    if (stale_) load(notices);
    if (renderer_) collectThumbnail();
    const ImGuiStyle& style = ImGui::GetStyle();
    const float top = toolbarBottom() + margin();
    const float width = 2 * em(thumbnailWidth) + style.ItemSpacing.x + 2 * style.WindowPadding.x + style.ScrollbarSize;
    beginPanel("gallery", {margin(), top}, {0, 0},
               {width, std::max(ImGui::GetIO().DisplaySize.y - top - statusHeight() - margin(), em(3))});
    const bool takesFirst = drawSearch();
    // The scroll bar goes in the panel's margin.
    ImGui::BeginChild("items", {ImGui::GetContentRegionAvail().x + style.WindowPadding.x / 2, 0});
    std::optional<Choice> chosen;
    waiting_.clear();
    std::string group;
    int column = 0;
    const std::string query = lowerCase(replaceAll(query_, "-", " "));
    const std::vector<std::string_view> words = split(query, ' ');
    for (Item& item : items_) {
        if (!std::ranges::all_of(words, [&](auto word) { return item.searchText.find(word) != std::string::npos; }))
            continue;
        if (takesFirst && !chosen) chosen = item.choice;
        if (item.group != group) {
            if (!group.empty()) ImGui::Spacing();
            drawHeading(group = item.group);
            if (group == scrollToGroup_) ImGui::SetScrollHereY(0);
            column = 0;
        }
        if (column++ % 2 == 1) ImGui::SameLine();
        ImGui::PushID(&item);
        if (drawItem(item, notices)) chosen = item.choice;
        ImGui::PopID();
    }
    scrollToGroup_.clear();
    if (group.empty()) dimText("Nothing has these words.");
    ImGui::EndChild();
    ImGui::End();
    startNextThumbnail();
    if (!chosen) return;
    if (!chosen->isPalette) shell.session.prepareToLeave(chosen->scene, chosen->savePath);
    notices.runAndReport([&] { shell.session.jumpAndPlay(chosen->scene); });
}

void Gallery::drawHeading(const std::string& group) {
    heading(group);
    if (group != recentGroup || !hasOlderScenes_) return;
    ImGui::SameLine();
    ImGui::SetCursorPosX(2 * em(thumbnailWidth) - em(2.6F));
    if (!linkButton(showsOlderScenes_ ? "Less" : "More")) return;
    showsOlderScenes_ = !showsOlderScenes_;
    refresh();
}

bool Gallery::drawSearch() {
    ImGui::SetNextItemWidth(em(thumbnailWidth));
    const bool entered = ImGui::InputTextWithHint(
        "##sought", "Search", &query_, ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_AutoSelectAll);
    ImGui::SameLine();
    nameControl("Search");
    ImGui::SetNextItemWidth(-1);
    if (ImGui::BeginCombo("##group", "Go to\u2026", ImGuiComboFlags_HeightLargest)) {
        for (std::string_view last; const Item& item : items_) {
            if (std::exchange(last, item.group) == item.group || !ImGui::Selectable(item.group.c_str())) continue;
            scrollToGroup_ = item.group;
            query_.clear();
        }
        ImGui::EndCombo();
    }
    return entered && !query_.empty();
}

bool Gallery::drawItem(Item& item, Notices& notices) {
    const bool clicked = ImGui::InvisibleButton("item", {em(thumbnailWidth), em(thumbnailHeight + 1.4F)});
    if (!ImGui::IsItemVisible()) return clicked;
    nameControl(item.group);
    if (!item.thumbnailStarted) waiting_.push_back(&item);

    const ImVec2 from = ImGui::GetItemRectMin();
    const ImVec2 to(ImGui::GetItemRectMax().x, from.y + em(thumbnailHeight));
    ImDrawList& list = *ImGui::GetWindowDrawList();
    if (item.thumbnail) {
        list.AddImageRounded(textureId(*item.thumbnail), from, to, {0, 0}, {1, 1}, IM_COL32_WHITE, em(0.3F));
    } else {
        list.AddRectFilled(from, to, ImGui::GetColorU32(ImGuiCol_FrameBg), em(0.3F));
    }
    if (ImGui::IsItemHovered()) list.AddRect(from, to, accentColour, em(0.3F), 0, 2.0F);
    requestGlyphs(item.name);
    list.PushClipRect(from, ImGui::GetItemRectMax(), true);
    list.AddText({from.x, to.y + em(0.15F)}, textColour, item.name.c_str());
    list.PopClipRect();

    tooltip(item.bookmark.empty() ? item.choice.scene[params::description] : "Right-click to rename or remove it.");
    if (!item.bookmark.empty()) drawBookmarkMenu(item, notices);
    return clicked;
}

void Gallery::drawBookmarkMenu(const Item& item, Notices& notices) {
    if (!ImGui::BeginPopupContextItem("menu")) return;
    if (ImGui::IsWindowAppearing()) {
        newName_ = item.name;
        ImGui::SetKeyboardFocusHere();
    }
    ImGui::SetNextItemWidth(em(12));
    bool renames =
        ImGui::InputText("##name", &newName_, ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_AutoSelectAll);
    renames |= ImGui::Button("Rename");
    ImGui::SameLine();
    if (ImGui::Button("Remove") || renames) {
        notices.runAndReport([&] {
            renames ? session::renameBookmark(item.bookmark, newName_) : session::removeBookmark(item.bookmark);
        });
        refresh();
        ImGui::CloseCurrentPopup();
    }
    ImGui::EndPopup();
}

void Gallery::startNextThumbnail() {
    const auto quick = std::ranges::find(waiting_, false, &Item::isSlow);
    // One deep zoom can take minutes, and must not keep all the others blank.
    if (renderer_ && quick != waiting_.end() && now() - renderingSince_ > secondsForQuickThumbnail) {
        rendering_->isSlow = true;
        rendering_->thumbnailStarted = false;
        renderer_.reset();
    }
    if (!renderer_ && !waiting_.empty()) startThumbnail(quick != waiting_.end() ? **quick : *waiting_.front());
}

void Gallery::startThumbnail(Item& item) {
    const float density = ImGui::GetIO().DisplayFramebufferScale.y;
    thumbnailSize_ = {static_cast<int>(em(thumbnailWidth) * density), static_cast<int>(em(thumbnailHeight) * density)};
    item.thumbnailStarted = true;
    rendering_ = &item;
    renderingSince_ = now();
    // At this size the CPU finishes sooner than the GPU could compile a shader for each colouring.
    renderer_ = familyOf(item.choice.scene).makeCpuRenderer();
    try {
        renderer_->start({.scene = modulated(item.choice.scene), .size = thumbnailSize_, .samples = 6});
    } catch (const std::exception& error) {
        abandonThumbnail(error);
    }
}

void Gallery::collectThumbnail() {
    try {
        if (!renderer_->advance(0, Renderer::Blocking::ReturnAtOnce).finished) return;
        rendering_->thumbnail = std::make_shared<gl::Texture>(thumbnailSize_, GL_RGBA8);
        rendering_->thumbnail->uploadRows(0, thumbnailSize_.height, renderer_->film()->pixels().data());
        renderer_.reset();
    } catch (const std::exception& error) {
        abandonThumbnail(error);
    }
}

void Gallery::abandonThumbnail(const std::exception& error) {
    session::reportException(error);
    renderer_.reset();
}

}  // namespace descant::ui
