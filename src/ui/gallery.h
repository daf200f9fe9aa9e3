#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "base/files.h"
#include "families/renderer.h"
#include "gl/objects.h"
#include "import/source.h"
#include "ui/notices.h"

namespace descant::ui {

/// Bookmarks and presets, with thumbnails that are rendered while it is open.
class Gallery {
public:
    /// Returns the scene that was clicked, if any.
    std::optional<Scene> draw(Notices& notices);
    /// Reads the bookmarks again before the next `draw`.
    void refresh() { stale_ = true; }
    [[nodiscard]] bool isBusy() const { return renderer_ != nullptr; }
    void showEntries(const std::vector<Entry>& entries, Notices& notices);

private:
    struct Item {
        std::string group;
        std::string name;
        Scene scene;
        Path bookmark;  ///< Empty for a preset.
        std::shared_ptr<gl::Texture> thumbnail;
        bool tried = false;
        std::string words;  ///< What a search looks through, in lower case.
    };

    void load(Notices& notices);
    /// Returns whether Enter was pressed.
    bool drawSearch();
    /// Returns whether it was clicked.
    bool drawItem(Item& item, Notices& notices);
    void drawBookmarkMenu(const Item& item, Notices& notices);
    void startThumbnail(Item& item);
    void collectThumbnail();
    /// It stays blank, and opening it tells why.
    void abandonThumbnail(const std::exception& error);

    std::vector<Item> entries_;
    std::vector<Item> items_;
    bool stale_ = true;
    std::string newName_;
    std::string sought_;
    std::string wantedGroup_;  ///< To be scrolled to.
    std::unique_ptr<Renderer> renderer_;
    Item* rendering_ = nullptr;
    Size thumbnailSize_;
};

}  // namespace descant::ui
