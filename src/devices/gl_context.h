#pragma once

#include <glad/gl.h>

#include <functional>
#include <string>
#include <vector>

#include "gpu/gl/errors.h"
#include "math/size.h"

struct SDL_Window;

namespace descant::gl {

/// The environment variable that picks the GPU for work without a window: a part of its name, or its number in
/// `listGpus` from 1. As a variable it reaches the programs that this one starts.
inline constexpr const char* gpuVariable = "DESCANT_GPU";
/// Its value, or nothing.
std::string chosenGpu();

/// An SDL window and its OpenGL context, current on the thread that made it: 4.3 core if there is one, else 4.1.
/// Every other object of this folder must be destroyed before it.
class Context {
public:
    /// For work without a window, on the chosen GPU or else the first. Throws Failure if there is no usable OpenGL, and
    /// InputError if no GPU matches the choice.
    Context();
    /// A visible window. Also throws Failure if there is no display.
    Context(const char* title, Size size);
    Context(const Context&) = delete;
    Context& operator=(const Context&) = delete;
    ~Context();

    /// The names of the GPUs that can work without a window. Call it only while there is no context.
    static std::vector<std::string> listGpus();

    [[nodiscard]] SDL_Window* window() const { return window_; }
    [[nodiscard]] void* handle() const { return handle_; }

    [[nodiscard]] bool hasCompute() const { return hasCompute_; }
    /// The GPU's name, as its driver gives it.
    [[nodiscard]] const std::string& device() const { return device_; }
    /// That name with the driver's vendor and version.
    [[nodiscard]] const std::string& description() const { return description_; }

private:
    struct Unopened {};
    explicit Context(Unopened /*unused*/) {}

    /// Opens each GPU in turn, and stays on the first that `accept` takes. Returns the names of those that it refused.
    std::vector<std::string> openFirst(const std::function<bool(const std::string& name, std::size_t number)>& accept);
    bool open(const char* title, Size size, unsigned flags);
    void close();

    SDL_Window* window_ = nullptr;
    void* handle_ = nullptr;
    bool hasCompute_ = false;
    std::string device_;
    std::string description_;
    std::string problem_;
};

/// Whether the current context draws on the CPU.
bool isSoftware();

}  // namespace descant::gl
