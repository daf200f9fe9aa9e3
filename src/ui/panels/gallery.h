#pragma once

#include "gpu/gl/objects.h"
#include "render/renderer.h"
#include "ui/shell/shell.h"

namespace descant::ui {

/// Gallery is the panel that lists bookmarks, recent scenes and presets. It renders thumbnails while it is open.
class Gallery : public Panel {
public:
    void draw(Shell& shell, Frame& frame) override;
    void notify(Shell& shell, const Event& event) override;
    void addCommands(Shell& shell, Commands& commands) override;
    [[nodiscard]] Work work(const Shell& shell) const override {
        return renderer_ && isShown(shell) ? Work::Awaited : Work::None;
    }

private:
    struct Choice {
        Scene scene;
        Path savePath;           ///< The path that Save should suggest, if the scene has a name.
        bool isPalette = false;  ///< The scene is the one already shown, with another palette.
    };

    struct Item {
        std::string group;
        std::string name;
        Choice choice;
        Path bookmark;  ///< The bookmark's file, or empty for other items.
        std::shared_ptr<gl::Texture> thumbnail;
        bool thumbnailStarted = false;
        bool isSlow = false;     ///< Its thumbnail took too long, and waits for the other visible ones.
        std::string searchText;  ///< The lower-case text that searches are matched against.
    };

    /// Reads the bookmarks and the recent scenes again before the next `draw`.
    void refresh() { stale_ = true; }
    /// Lists a file's entries in a group at the top, replacing those of any earlier file.
    void showEntries(std::span<const Entry> entries, Notices& notices);
    void load(Notices& notices);
    /// Draws the search field and the group menu. Returns true if Enter was pressed in a non-empty search.
    bool drawSearch();
    void drawHeading(const std::string& group);
    /// Draws one item, and returns true if it was clicked.
    bool drawItem(Item& item, Notices& notices);
    void drawBookmarkMenu(const Item& item, Notices& notices);
    void startNextThumbnail();
    void startThumbnail(Item& item);
    void collectThumbnail();
    /// Gives up on the current thumbnail, which stays blank. The user sees the error on opening that scene.
    void abandonThumbnail(const std::exception& error);

    std::vector<Item> entries_;
    std::vector<Item> items_;
    bool stale_ = true;
    bool showsOlderScenes_ = false;
    bool hasOlderScenes_ = false;
    std::string newName_;
    std::string query_;
    std::string scrollToGroup_;
    std::unique_ptr<Renderer> renderer_;
    Item* rendering_ = nullptr;
    double renderingSince_ = 0;
    std::vector<Item*> waiting_;  ///< Visible items that have no thumbnail yet.
    Size thumbnailSize_;
};

}  // namespace descant::ui
