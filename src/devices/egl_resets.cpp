#include "devices/egl_resets.h"

#include <SDL.h>

#include <array>
#include <cstdint>
#include <string_view>

namespace descant::devices {
namespace {

// These are EGL 1.5's constants, so that building needs no EGL headers. SDL has already loaded the library.
using EglInt = std::int32_t;
constexpr EglInt eglNone = 0x3038;
constexpr EglInt eglConfigId = 0x3028;
constexpr EglInt eglMajorVersion = 0x3098;
constexpr EglInt eglMinorVersion = 0x30FB;
constexpr EglInt eglProfileMask = 0x30FD;
constexpr EglInt eglCoreProfile = 1;
constexpr EglInt eglResetStrategy = 0x31BD;
constexpr EglInt eglLoseContextOnReset = 0x31BF;

template <class Function>
Function* eglFunction(const char* name) {
    return reinterpret_cast<Function*>(SDL_GL_GetProcAddress(name));
}

}  // namespace

void* withEglResetNotification(SDL_Window* window, void* context, int minorVersion) {
    const std::string_view driver = SDL_GetCurrentVideoDriver();
    const bool isForced = driver == "x11" && SDL_GetHintBoolean("SDL_VIDEO_X11_FORCE_EGL", SDL_FALSE) == SDL_TRUE;
    if (driver != "wayland" && driver != "offscreen" && driver != "KMSDRM" && !isForced) return context;
    const auto currentDisplay = eglFunction<void*()>("eglGetCurrentDisplay");
    const auto query = eglFunction<unsigned(void*, void*, EglInt, EglInt*)>("eglQueryContext");
    const auto choose = eglFunction<unsigned(void*, const EglInt*, void**, EglInt, EglInt*)>("eglChooseConfig");
    const auto create = eglFunction<void*(void*, void*, void*, const EglInt*)>("eglCreateContext");
    if (currentDisplay == nullptr || query == nullptr || choose == nullptr || create == nullptr) return context;

    void* const display = currentDisplay();
    std::array<EglInt, 3> sameConfig{eglConfigId, 0, eglNone};
    void* config = nullptr;
    EglInt found = 0;
    if (query(display, context, eglConfigId, &sameConfig[1]) == 0 ||
        choose(display, sameConfig.data(), &config, 1, &found) == 0 || found == 0) {
        return context;
    }
    const std::array wanted{
        eglMajorVersion,       4,      eglMinorVersion, minorVersion, eglProfileMask, eglCoreProfile, eglResetStrategy,
        eglLoseContextOnReset, eglNone};
    void* const replacement = create(display, config, nullptr, wanted.data());
    if (replacement == nullptr) return context;
    const bool works = SDL_GL_MakeCurrent(window, replacement) == 0;
    if (!works) SDL_GL_MakeCurrent(window, context);
    SDL_GL_DeleteContext(works ? context : replacement);
    return works ? replacement : context;
}

}  // namespace descant::devices
