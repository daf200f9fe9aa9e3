#pragma once

#include <SDL.h>
#include <functional>
#include <string>
#include <vector>

namespace descant::ui {

/// The toolbar group or strip that shows a command's button.
enum class Place : std::uint8_t { None, Left, Middle, Right, MusicStrip, Timeline };

/// A Command is one user action. The keyboard shortcuts, the toolbar and the help are all built from one list of them.
struct Command {
    std::string_view id;  ///< A name that stays the same when the label or the key changes.
    std::string label;
    SDL_Keycode key = SDLK_UNKNOWN;  ///< The shortcut key.
    bool control = false;            ///< The shortcut needs Ctrl (or Cmd).
    Place place = Place::None;
    bool enabled = true;
    bool on = false;       ///< The button is highlighted, as an active toggle.
    bool repeats = false;  ///< The command repeats while its key is held.
    bool alt = false;      ///< The shortcut needs Alt, because its key is a flight key in this layout.
    std::string help;
    std::function<void()> run;

    /// The shortcut as text, such as "Ctrl+S".
    [[nodiscard]] std::string shortcut() const;
    /// Draws the command's button and tooltip, and returns true if it was clicked. It does not run the command.
    [[nodiscard]] bool drawButton(float width = 0, bool framed = false) const;
};

/// Commands is a list in the order of the toolbar and the help.
struct Commands : std::vector<Command> {
    void add(Command command, std::string help, std::function<void()> run);
};

}  // namespace descant::ui
