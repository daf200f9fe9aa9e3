#pragma once

struct SDL_Window;

namespace descant::gl {

/// SDL 2 asks for notice of GPU resets only through GLX and WGL. If its current context is EGL's, as on Wayland and
/// without a display, this replaces it with one of the same version that gives such notice. Returns the current
/// context.
void* withResetNoticeOnEgl(SDL_Window* window, void* context, int minorVersion);

}  // namespace descant::gl
