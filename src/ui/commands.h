#pragma once

#include <SDL.h>

#include <functional>
#include <string>
#include <vector>

namespace descant::ui {

struct Workspace;

/// One list stands behind the keys, the toolbar and the help.
struct Command {
    enum class Button : std::uint8_t { None, Left, Middle, Right, Strip, Timeline };

    std::string label;
    std::string help;
    SDL_Keycode key = SDLK_UNKNOWN;
    bool control = false;
    Button button = Button::None;  ///< Its group in the toolbar, or its strip.
    std::function<void()> run;
    bool enabled = true;
    bool on = false;
    bool repeats = false;  ///< While its key is held.
    bool alt = false;      ///< Its key alone flies the camera in this layout, so it needs Alt.

    [[nodiscard]] std::string shortcut() const;
};

/// The commands as they stand in this frame.
std::vector<Command> commandsOf(Workspace& workspace);

/// Returns whether it was clicked.
bool commandButton(const Command& command, float width = 0, bool framed = false);

/// Runs the command of a pressed key, if it has one.
void pressKey(Workspace& workspace, const SDL_KeyboardEvent& event);

}  // namespace descant::ui
