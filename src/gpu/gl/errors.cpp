#include "gpu/gl/errors.h"

#include <SDL.h>
#include <glad/gl.h>

#include "base/text.h"

namespace descant::gl {
namespace {

GLenum(GLAD_API_PTR* getResetStatus)() = nullptr;
/// A reset is remembered here, because the driver reports it only until it has recovered.
bool hasSeenReset = false;

}  // namespace

void watchForResets() {
    hasSeenReset = false;
    const char* name = nullptr;
    if (SDL_GL_ExtensionSupported("GL_ARB_robustness") == SDL_TRUE) name = "glGetGraphicsResetStatusARB";
    if (SDL_GL_ExtensionSupported("GL_KHR_robustness") == SDL_TRUE) name = "glGetGraphicsResetStatus";
    getResetStatus =
        name == nullptr ? nullptr : reinterpret_cast<decltype(getResetStatus)>(SDL_GL_GetProcAddress(name));
}

bool wasReset() {
    hasSeenReset = hasSeenReset || (getResetStatus != nullptr && getResetStatus() != GL_NO_ERROR);
    return hasSeenReset;
}

void checkErrors(const char* activity) {
    constexpr GLenum contextLost = 0x0507;
    const GLenum error = glGetError();
    if (error == contextLost) hasSeenReset = true;
    if (wasReset()) throw ContextLost("the graphics driver reset the GPU while {}", activity);
    if (error == GL_OUT_OF_MEMORY) throw RuntimeError("the GPU ran out of memory while {}", activity);
    if (error != GL_NO_ERROR) throw RuntimeError("OpenGL error {:#x} while {}", error, activity);
}

std::string inOneLine(const RuntimeError& failure) {
    return std::string(trim(truncated(replaceAll(failure.what(), "\n", " "), 200)));
}

}  // namespace descant::gl
