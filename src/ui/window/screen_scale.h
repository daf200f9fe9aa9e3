#pragma once

struct SDL_Window;

namespace descant::ui {

/// Returns the UI scale factor, from 0.5 to 4, for high-DPI screens where window units are pixels, as on X11.
/// $DESCANT_SCALE overrides it, and InputError is thrown if that is not a number.
float panelScale(SDL_Window* window, float pixelsPerUnit);

}  // namespace descant::ui
