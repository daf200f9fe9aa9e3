#pragma once

#include <cstdint>
#include <memory>
#include <optional>

namespace descant {

class Scene;
namespace gl {
class Context;
}

enum class Engine : std::uint8_t { Gpu, Cpu };

/// No choice means: shaders wherever they are the faster, and the CPU otherwise.
using EngineChoice = std::optional<Engine>;

/// Which engine draws a scene, given the user's choice and the OpenGL at hand.
struct Engines {
    EngineChoice choice;
    const gl::Context* context = nullptr;

    /// Throws Failure if the GPU engine is asked for and the context cannot run it.
    [[nodiscard]] Engine of(const Scene& scene) const;
};

/// The engine for work without a window, with the OpenGL context that it needs, if any.
class HeadlessEngine {
public:
    HeadlessEngine(EngineChoice choice, const Scene& scene);
    HeadlessEngine(const HeadlessEngine&) = delete;
    HeadlessEngine& operator=(const HeadlessEngine&) = delete;
    ~HeadlessEngine();

    [[nodiscard]] Engine engine() const { return engine_; }

private:
    std::unique_ptr<gl::Context> context_;
    Engine engine_ = Engine::Cpu;
};

}  // namespace descant
