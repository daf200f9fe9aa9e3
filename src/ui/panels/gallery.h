#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "gpu/gl/objects.h"
#include "import/source.h"
#include "platform/files.h"
#include "render/renderer.h"
#include "ui/widgets/notices.h"

namespace descant::ui {

/// Bookmarks, recent scenes and presets, with thumbnails that are rendered while it is open.
class Gallery {
public:
    struct Choice {
        Scene scene;
        Path savePath;           ///< What Save should offer for it, if it has a name.
        bool isPalette = false;  ///< It is the scene that was shown, in other colours.
    };

    /// Returns what was clicked, if anything.
    std::optional<Choice> draw(Notices& notices);
    /// Reads the bookmarks and the recent scenes again before the next `draw`.
    void refresh() { stale_ = true; }
    [[nodiscard]] bool isBusy() const { return renderer_ != nullptr; }
    void showEntries(const std::vector<Entry>& entries, Notices& notices);

private:
    struct Item {
        std::string group;
        std::string name;
        Choice choice;
        Path bookmark;  ///< Empty unless it is one.
        std::shared_ptr<gl::Texture> thumbnail;
        bool tried = false;
        bool isSlow = false;  ///< Its thumbnail waits for the others that are in view.
        std::string words;    ///< What a search looks through, in lower case.
    };

    void load(Notices& notices);
    /// Returns whether Enter was pressed.
    bool drawSearch();
    void drawHeading(const std::string& group);
    /// Returns whether it was clicked.
    bool drawItem(Item& item, Notices& notices);
    void drawBookmarkMenu(const Item& item, Notices& notices);
    void startNextThumbnail();
    void startThumbnail(Item& item);
    void collectThumbnail();
    /// It stays blank, and opening it tells why.
    void abandonThumbnail(const std::exception& error);

    std::vector<Item> entries_;
    std::vector<Item> items_;
    bool stale_ = true;
    bool showsOlderScenes_ = false;
    bool hasOlderScenes_ = false;
    std::string newName_;
    std::string sought_;
    std::string wantedGroup_;  ///< To be scrolled to.
    std::unique_ptr<Renderer> renderer_;
    Item* rendering_ = nullptr;
    double renderingSince_ = 0;
    std::vector<Item*> waiting_;  ///< Those in view that have no thumbnail yet.
    Size thumbnailSize_;
};

}  // namespace descant::ui
