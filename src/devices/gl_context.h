#pragma once

#include <glad/gl.h>

#include <functional>
#include <string>
#include <vector>

#include <memory>
#include "gpu/gl/device.h"
#include "gpu/gl/errors.h"
#include "math/size.h"

struct SDL_Window;

namespace descant::devices {

/// The environment variable that picks the GPU for a GlContext (an OpenGL context) without a window: a part of its name
/// in any case, or one digit, its number in `listGpus` from 1. It is a variable so that child processes inherit it.
inline constexpr const char* gpuVariable = "DESCANT_GPU";
/// The value of `gpuVariable`, or empty if it is not set.
std::string chosenGpu();

/// An SDL window and its OpenGL context, 4.3 core or else 4.1. It is current on the creating thread, which must make
/// all OpenGL calls. Destroy every OpenGL object first. Keep only one at a time, since it shuts down SDL's video.
class GlContext : NonCopyable {
public:
    /// Creates a context without a visible window, on the chosen GPU or else the first. Throws RuntimeError if there is
    /// no usable OpenGL, and InputError if no GPU matches the choice.
    GlContext();
    /// Creates a visible window, sized in screen points. Throws RuntimeError without a display or usable OpenGL.
    GlContext(const char* title, Size size);
    ~GlContext();

    /// The names of the GPUs that can work without a window. Call it only while there is no context.
    static std::vector<std::string> listGpus();

    [[nodiscard]] SDL_Window* window() const { return window_; }
    [[nodiscard]] void* handle() const { return handle_; }  ///< The SDL_GLContext.

    [[nodiscard]] gl::Device& device() const { return *device_; }

private:
    struct Unopened {};
    explicit GlContext(Unopened /*unused*/) {}

    /// Opens each GPU in turn, and keeps the first for which `accept` is true. Returns the names of the refused ones.
    std::vector<std::string> openFirst(const std::function<bool(const std::string& name, std::size_t number)>& accept);
    bool open(const char* title, Size size, unsigned flags);
    void close();

    SDL_Window* window_ = nullptr;
    void* handle_ = nullptr;
    std::unique_ptr<gl::Device> device_;
    std::string lastError_;
};

/// False only on Linux with no GPU chosen and no GPU device file. It is quick, whereas loading a driver only to find
/// that it is software takes longer than a small picture.
bool mayHaveGpu();

/// Creates a GlContext without a window, which may throw, and returns its device. The pointer keeps the context alive.
std::shared_ptr<gl::Device> openHeadlessDevice();

}  // namespace descant::devices
