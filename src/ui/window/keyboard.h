#pragma once

#include <SDL.h>

#include <string>

#include "scene/scene.h"

/// These functions adapt to keyboard layouts. Shortcuts are matched by a key's letter, and flight keys by its position.
namespace descant::ui {

/// The keycode that shortcuts use for the key at `position`. It is the layout's own, unless the layout lacks the
/// character that a US keyboard has there. So Ф counts as A on a Russian keyboard, where most keycaps show both.
SDL_Keycode shortcutKeyAt(SDL_Scancode position);

/// The name of the key at a position, such as "Z" for SDL_SCANCODE_W on AZERTY.
std::string keyNameAt(SDL_Scancode position);

/// True if the key for this letter is a flight key in this scene, as O is on Dvorak. Its shortcut then needs Alt.
bool isTakenByFlight(SDL_Keycode key, const Scene& scene);

/// The text that names a shortcut without Ctrl, such as "G" or "Alt+O".
std::string shortcutName(SDL_Keycode key, const Scene& scene);

}  // namespace descant::ui
