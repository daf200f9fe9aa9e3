#include "ui/window/keyboard.h"

#include "scene/view/framing.h"
#include "ui/window/fly_controller.h"

namespace descant::ui {

SDL_Keycode shortcutKeyAt(SDL_Scancode position) {
    const SDL_Keycode layoutKey = SDL_GetKeyFromScancode(position);
    const bool isLetterPosition = position >= SDL_SCANCODE_A && position <= SDL_SCANCODE_Z;
    if ((layoutKey >= SDLK_a && layoutKey <= SDLK_z) || (!isLetterPosition && position != SDL_SCANCODE_MINUS))
        return layoutKey;
    // SDL reports AZERTY's minus as the 6 that shares its key, so that layout seems to have none.
    const SDL_Keycode usKey = isLetterPosition ? SDLK_a + (position - SDL_SCANCODE_A) : SDLK_MINUS;
    const bool zoomsIn = !isLetterPosition && (layoutKey == SDLK_PLUS || layoutKey == SDLK_EQUALS);
    return SDL_GetScancodeFromKey(usKey) == SDL_SCANCODE_UNKNOWN && !zoomsIn ? usKey : layoutKey;
}

std::string keyNameAt(SDL_Scancode position) {
    const SDL_Keycode key = shortcutKeyAt(position);
    return SDL_GetKeyName(key >= SDLK_a && key <= SDLK_z ? key : SDL_GetKeyFromScancode(position));
}

bool isTakenByFlight(SDL_Keycode key, const Scene& scene) {
    return usesCamera(scene) && FlyController::isFlightKey(SDL_GetScancodeFromKey(key));
}

std::string shortcutName(SDL_Keycode key, const Scene& scene) {
    return std::string(isTakenByFlight(key, scene) ? "Alt+" : "") + SDL_GetKeyName(key);
}

}  // namespace descant::ui
