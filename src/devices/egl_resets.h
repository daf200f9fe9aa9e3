#pragma once

struct SDL_Window;

namespace descant::devices {

/// Enables GPU reset notification on EGL, for which SDL 2 has no option (it supports only GLX and WGL). If `context`,
/// which must be current on this thread, is an EGL context, as on Wayland and without a display, this tries to replace
/// it with an OpenGL 4.`minorVersion` context that reports resets. Returns the context that is then current.
void* withEglResetNotification(SDL_Window* window, void* context, int minorVersion);

}  // namespace descant::devices
