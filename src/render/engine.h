#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace descant {

/// The processor that renders a picture. Every fractal family has a renderer for each.
enum class Engine : std::uint8_t { Gpu, Cpu };

/// The engine that the user asked for. An empty value means `auto`, which leaves the choice to the program.
using EngineChoice = std::optional<Engine>;

/// A class of pictures that the GPU engine draws with the same shaders, and so with the same driver bugs and speed.
struct PictureKind {
    /// A plural noun phrase, for messages. Each kind needs at least one scene in assets/gpu-checks/.
    std::string_view name;
    /// True if the shaders use doubles, which many GPUs emulate or run at a small fraction of their speed.
    bool usesDoubles = false;
};

}  // namespace descant
