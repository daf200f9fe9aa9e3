#pragma once

#include "ui/shell/shell.h"

namespace descant::ui {

/// BasicControls has the commands and hints that belong to no one tool or panel: files, history and the window.
class BasicControls : public Part {
public:
    void update(Shell& shell) override;
    void addCommands(Shell& shell, Commands& commands) override;
    [[nodiscard]] std::string hint(const Shell& shell) const override;
    [[nodiscard]] Layer layer(const Shell& shell) const override;
    /// Ends one of the session's activities: MIDI learn, any motion, or lastly the music.
    void dismiss(Shell& shell) override;

private:
    /// The navigation hint is shown until the user has moved the view. 2D and 3D scenes each have their own hint.
    bool hasMovedIn2d_ = false;
    bool hasMovedIn3d_ = false;
};

/// Handles a key press: closes a dialog on Escape, runs the matching command, or else pans or zooms.
void pressKey(Shell& shell, const SDL_KeyboardEvent& event);

}  // namespace descant::ui
