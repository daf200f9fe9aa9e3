#pragma once

struct SDL_Window;

namespace descant::devices {

/// Enables GPU reset notification on EGL, for which SDL 2 has no option (only on GLX and WGL). If `context`, an
/// SDL_GLContext current on this thread, uses EGL, as on Wayland and without a display, this deletes it and returns a
/// new, current OpenGL 4.`minorVersion` context that reports resets. Otherwise, or on failure, it returns `context`.
void* withEglResetNotification(SDL_Window* window, void* context, int minorVersion);

}  // namespace descant::devices
