#include "ui/window/keyboard.h"

#include "scene/view/framing.h"
#include "ui/tools/fly_controller.h"

namespace descant::ui {

SDL_Keycode shortcutKeyAt(SDL_Scancode position) {
    const SDL_Keycode own = SDL_GetKeyFromScancode(position);
    const bool isLetterPosition = position >= SDL_SCANCODE_A && position <= SDL_SCANCODE_Z;
    if ((own >= SDLK_a && own <= SDLK_z) || (!isLetterPosition && position != SDL_SCANCODE_MINUS)) return own;
    // SDL reports AZERTY's minus as the 6 that shares its key, so that layout seems to have none.
    const SDL_Keycode american = isLetterPosition ? SDLK_a + (position - SDL_SCANCODE_A) : SDLK_MINUS;
    const bool zoomsIn = !isLetterPosition && (own == SDLK_PLUS || own == SDLK_EQUALS);
    return SDL_GetScancodeFromKey(american) == SDL_SCANCODE_UNKNOWN && !zoomsIn ? american : own;
}

std::string keyNameAt(SDL_Scancode position) {
    const SDL_Keycode key = shortcutKeyAt(position);
    return SDL_GetKeyName(key >= SDLK_a && key <= SDLK_z ? key : SDL_GetKeyFromScancode(position));
}

bool isTakenByFlight(SDL_Keycode key, const Scene& scene) {
    return usesCamera(scene) && FlyController::fliesBy(SDL_GetScancodeFromKey(key));
}

std::string shortcutName(SDL_Keycode key, const Scene& scene) {
    return std::string(isTakenByFlight(key, scene) ? "Alt+" : "") + SDL_GetKeyName(key);
}

}  // namespace descant::ui
