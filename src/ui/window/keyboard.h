#pragma once

#include <SDL.h>

#include <string>

#include "scene/scene.h"

/// Keyboard layouts. Shortcuts go by the letter that a key types, and flight keys by their position.
namespace descant::ui {

/// The keycode that shortcuts take a key for. It is the layout's own, unless the layout lacks the character that a US
/// keyboard has at this position: so Ф counts as A on a Russian keyboard, and is labelled so on most.
SDL_Keycode shortcutKeyAt(SDL_Scancode position);

/// The name of the key at a position, such as "Z" for SDL_SCANCODE_W on AZERTY.
std::string keyNameAt(SDL_Scancode position);

/// True if the key that types this letter flies the scene's camera, as O does on Dvorak. Its shortcut then needs Alt.
bool isTakenByFlight(SDL_Keycode key, const Scene& scene);

/// What to press for a shortcut without Ctrl, such as "G" or "Alt+O".
std::string shortcutName(SDL_Keycode key, const Scene& scene);

}  // namespace descant::ui
