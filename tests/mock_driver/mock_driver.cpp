// This library wraps the real OpenGL driver to simulate the faults of other drivers. Preload it into the program:
//
//     LD_PRELOAD=build/tests/libmock_driver.so MOCK_HOSTILE=1 build/descant --engine gpu
//
// MOCK_HOSTILE=1          Compiles every shader with the hostile arithmetic of support/gpu/hostile_glsl.h.
// MOCK_FAULT='OLD=>NEW'   Replaces that text in every shader. With NEW as "crash", a shader that has it aborts.
// MOCK_RESET=FILE         Loses the context when that file appears, and removes the file.
// MOCK_GPUS=1             Makes two GPUs of the one. The first without a window is "Integrated", and it alone has
//                         MOCK_FAULT. The second, and the display's, is "Discrete".
#include <SDL.h>
#include <dlfcn.h>
#include <glad/gl.h>

#include <cstdio>
#include <cstdlib>
#include <string>

#include "support/gpu/hostile_glsl.h"

namespace {

PFNGLSHADERSOURCEPROC realShaderSource = nullptr;
PFNGLGETSTRINGPROC realGetString = nullptr;
PFNGLGETINTEGERVPROC realGetIntegerv = nullptr;
PFNGLDISPATCHCOMPUTEINDIRECTPROC realDispatchIndirect = nullptr;
bool isFirstDevice = true;
bool isLost = false;

std::string mockSetting(const char* name) {
    const char* value = std::getenv(name);
    return value == nullptr ? "" : value;
}

bool isIntegrated() {
    return isFirstDevice && std::string_view(SDL_GetCurrentVideoDriver()) == "offscreen";
}

void mockShaderSource(GLuint shader, GLsizei /*count*/, const GLchar* const* texts, const GLint* /*lengths*/) {
    std::string source = *texts;
    const std::string fault = mockSetting("MOCK_GPUS").empty() || isIntegrated() ? mockSetting("MOCK_FAULT") : "";
    if (const std::size_t arrow = fault.find("=>"); arrow != std::string::npos) {
        const std::string old = fault.substr(0, arrow);
        const std::string planted = fault.substr(arrow + 2);
        for (std::size_t at = source.find(old); at != std::string::npos; at = source.find(old, at + planted.size())) {
            if (planted == "crash") std::abort();
            source.replace(at, old.size(), planted);
        }
    }
    if (!mockSetting("MOCK_HOSTILE").empty()) source = descant::test::withHostileArithmetic(source);
    const char* text = source.c_str();
    realShaderSource(shader, 1, &text, nullptr);
}

const GLubyte* mockGetString(GLenum name) {
    if (name != GL_RENDERER || mockSetting("MOCK_GPUS").empty()) return realGetString(name);
    return reinterpret_cast<const GLubyte*>(isIntegrated() ? "Integrated" : "Discrete");
}

/// Like a real driver, this reports a reset once, and only to a context that asked for reset notification.
GLenum mockResetStatus() {
    constexpr GLenum resetStrategy = 0x8256;
    constexpr GLint loseContextOnReset = 0x8252;
    constexpr GLenum unknownContextReset = 0x8255;
    if (std::remove(mockSetting("MOCK_RESET").c_str()) != 0) return GL_NO_ERROR;
    isLost = true;
    GLint strategy = 0;
    realGetIntegerv(resetStrategy, &strategy);
    return strategy == loseContextOnReset ? unknownContextReset : GL_NO_ERROR;
}

/// A lost context ignores commands. Only this command is mocked, since it is the one that draws escape-time sets.
void mockDispatchIndirect(GLintptr offset) {
    if (!isLost) realDispatchIndirect(offset);
}

template <class Function>
Function realSdlFunction(const char* name) {
    return reinterpret_cast<Function>(dlsym(RTLD_NEXT, name));
}

template <class Function>
void* wrapped(void* found, Function& real, Function mock) {
    real = reinterpret_cast<Function>(found);
    return reinterpret_cast<void*>(mock);
}

}  // namespace

void* SDL_GL_GetProcAddress(const char* proc) {
    void* const found = realSdlFunction<decltype(&SDL_GL_GetProcAddress)>("SDL_GL_GetProcAddress")(proc);
    const std::string_view name = proc;
    isLost = false;  // Functions are looked up for each new context.
    if (name == "glGetIntegerv") realGetIntegerv = reinterpret_cast<PFNGLGETINTEGERVPROC>(found);
    if (name == "glShaderSource") return wrapped(found, realShaderSource, mockShaderSource);
    if (name == "glGetString") return wrapped(found, realGetString, mockGetString);
    if (name == "glDispatchComputeIndirect") return wrapped(found, realDispatchIndirect, mockDispatchIndirect);
    return name.starts_with("glGetGraphicsResetStatus") ? reinterpret_cast<void*>(mockResetStatus) : found;
}

SDL_bool SDL_SetHint(const char* name, const char* value) {
    if (std::string_view(name) == "SDL_HINT_EGL_DEVICE" && !mockSetting("MOCK_GPUS").empty()) {
        isFirstDevice = std::string_view(value) == "0";
        value = std::string_view(value) <= "1" ? "0" : "99";
    }
    return realSdlFunction<decltype(&SDL_SetHint)>("SDL_SetHint")(name, value);
}
