#include "gl/context.h"

#include <SDL.h>

#include <algorithm>
#include <array>

#include "base/error.h"
#include "base/text.h"

namespace descant::gl {
namespace {

bool startVideo(const char* driver) {
    SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    return SDL_VideoInit(driver) == 0;
}

}  // namespace

Context::Context() {
    for (const char* driver : std::array<const char*, 2>{"offscreen", nullptr}) {
        if (!startVideo(driver)) {
            problem_ = SDL_GetError();
        } else if (open("Descant", {16, 16}, SDL_WINDOW_HIDDEN)) {
            return;
        }
    }
    throw Failure("OpenGL 4.1 or later is not available ({})", problem_);
}

Context::Context(const char* title, Size size) {
    const bool started = startVideo(nullptr);
    // With no display SDL falls back to a driver that shows nothing.
    const std::string driver = started ? SDL_GetCurrentVideoDriver() : "";
    if (!started || driver == "offscreen" || driver == "dummy") {
        close();
        throw Failure("there is no display to open a window on; \"descant render\" makes pictures without one");
    }
    if (!open(title, size, SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI)) {
        throw Failure("the window needs OpenGL 4.1 or later, which this display lacks ({})", problem_);
    }
}

Context::~Context() {
    close();
}

bool Context::open(const char* title, Size size, unsigned flags) {
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_PROFILE_MASK, SDL_GL_CONTEXT_PROFILE_CORE);
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_FLAGS, SDL_GL_CONTEXT_FORWARD_COMPATIBLE_FLAG);
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_MAJOR_VERSION, 4);
    SDL_GL_SetAttribute(SDL_GL_DEPTH_SIZE, 0);
    for (const SDL_GLattr channel : {SDL_GL_RED_SIZE, SDL_GL_GREEN_SIZE, SDL_GL_BLUE_SIZE})
        SDL_GL_SetAttribute(channel, 8);
    window_ = SDL_CreateWindow(title, SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED, size.width, size.height,
                               flags | SDL_WINDOW_OPENGL);
    for (const int minor : {3, 1}) {
        SDL_GL_SetAttribute(SDL_GL_CONTEXT_MINOR_VERSION, minor);
        if (window_ != nullptr && handle_ == nullptr) handle_ = SDL_GL_CreateContext(window_);
    }
    const auto load = [](const char* name) { return reinterpret_cast<GLADapiproc>(SDL_GL_GetProcAddress(name)); };
    const int version = handle_ == nullptr ? 0 : gladLoadGL(load);
    if (version < GLAD_MAKE_VERSION(4, 1)) {
        problem_ = SDL_GetError();
        close();
        return false;
    }
    hasCompute_ = version >= GLAD_MAKE_VERSION(4, 3);
    device_ = reinterpret_cast<const char*>(glGetString(GL_RENDERER));
    return true;
}

void Context::close() {
    if (handle_ != nullptr) SDL_GL_DeleteContext(std::exchange(handle_, nullptr));
    if (window_ != nullptr) SDL_DestroyWindow(std::exchange(window_, nullptr));
    SDL_VideoQuit();
}

bool isSoftware() {
    const std::string name = lowerCase(reinterpret_cast<const char*>(glGetString(GL_RENDERER)));
    return std::ranges::any_of(std::array{"llvmpipe", "softpipe", "swiftshader", "software", "basic render"},
                               [&](const char* word) { return name.find(word) != std::string::npos; });
}

void checkErrors(const char* activity) {
    const GLenum error = glGetError();
    if (error == GL_OUT_OF_MEMORY) throw Failure("the GPU ran out of memory while {}", activity);
    if (error != GL_NO_ERROR) throw Failure("OpenGL error {:#x} while {}", error, activity);
}

}  // namespace descant::gl
