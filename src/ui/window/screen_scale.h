#pragma once

struct SDL_Window;

namespace descant::ui {

/// How much larger panels must be where mouse units are pixels, as on X11. Throws InputError for a bad $DESCANT_SCALE.
float panelScale(SDL_Window* window, float pixelsPerUnit);

}  // namespace descant::ui
