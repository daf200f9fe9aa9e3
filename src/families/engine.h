#pragma once

#include <cstdint>
#include <memory>
#include <optional>

namespace descant {

namespace gl {
class Context;
}

enum class Engine : std::uint8_t { Gpu, Cpu };

/// No choice means: shaders on a real GPU that has compute shaders, and the CPU otherwise.
using EngineChoice = std::optional<Engine>;

/// Throws Failure if the GPU engine is asked for and the context cannot run it.
Engine chooseEngine(EngineChoice choice, const gl::Context& context);

/// The engine for work without a window, with the OpenGL context that it needs, if any.
class HeadlessEngine {
public:
    explicit HeadlessEngine(EngineChoice choice);
    HeadlessEngine(const HeadlessEngine&) = delete;
    HeadlessEngine& operator=(const HeadlessEngine&) = delete;
    ~HeadlessEngine();

    [[nodiscard]] Engine engine() const { return engine_; }

private:
    std::unique_ptr<gl::Context> context_;
    Engine engine_ = Engine::Cpu;
};

}  // namespace descant
