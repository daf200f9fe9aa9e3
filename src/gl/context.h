#pragma once

#include <glad/gl.h>

#include <string>

#include "base/size.h"

struct SDL_Window;

namespace descant::gl {

/// An SDL window and its OpenGL context, current on the thread that made it: 4.3 core if there is one, else 4.1.
/// Every other object of this folder must be destroyed before it.
class Context {
public:
    /// For work without a display. Throws Failure if there is no usable OpenGL.
    Context();
    /// A visible window. Also throws Failure if there is no display.
    Context(const char* title, Size size);
    Context(const Context&) = delete;
    Context& operator=(const Context&) = delete;
    ~Context();

    [[nodiscard]] SDL_Window* window() const { return window_; }
    [[nodiscard]] void* handle() const { return handle_; }

    [[nodiscard]] bool hasCompute() const { return hasCompute_; }
    /// The GPU's name, as its driver gives it.
    [[nodiscard]] const std::string& device() const { return device_; }

private:
    bool open(const char* title, Size size, unsigned flags);
    void close();

    SDL_Window* window_ = nullptr;
    void* handle_ = nullptr;
    bool hasCompute_ = false;
    std::string device_;
    std::string problem_;
};

/// Whether the current context draws on the CPU.
bool isSoftware();

/// Throws Failure if OpenGL has recorded an error.
void checkErrors(const char* activity);

}  // namespace descant::gl
