#pragma once

#include <SDL.h>

#include <functional>
#include <string>
#include <vector>

namespace descant::ui {

struct Workspace;

/// A Command is one user action. The keyboard shortcuts, the toolbar and the help are all built from one list of them.
struct Command {
    enum class Button : std::uint8_t { None, Left, Middle, Right, Strip, Timeline };

    std::string label;
    std::string help;
    SDL_Keycode key = SDLK_UNKNOWN;  ///< The shortcut key.
    bool control = false;            ///< The shortcut needs Ctrl (or Cmd).
    Button button = Button::None;    ///< The toolbar group or strip that shows its button.
    std::function<void()> run;
    bool enabled = true;
    bool on = false;       ///< The button is highlighted, as an active toggle.
    bool repeats = false;  ///< The command repeats while its key is held.
    bool alt = false;      ///< The shortcut needs Alt, because its key is a flight key in this layout.

    /// The shortcut as text, such as "Ctrl+S".
    [[nodiscard]] std::string shortcut() const;
};

/// Builds the command list for the current state. The commands refer to `workspace`; use them within this frame.
std::vector<Command> commandsOf(Workspace& workspace);

/// Draws the command's button and tooltip, and returns true if it was clicked. It does not run the command.
bool commandButton(const Command& command, float width = 0, bool framed = false);

/// Handles a key press: closes a dialog on Escape, runs the matching command, or else pans or zooms.
void pressKey(Workspace& workspace, const SDL_KeyboardEvent& event);

}  // namespace descant::ui
