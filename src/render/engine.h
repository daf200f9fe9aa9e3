#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace descant {

enum class Engine : std::uint8_t { Gpu, Cpu };

/// What the user asked for. No choice means `auto`: see EngineSelector.
using EngineChoice = std::optional<Engine>;

/// Pictures that the GPU engine draws with the same shaders, and so with the same faults and about the same speed.
struct PictureKind {
    /// A plural, for messages. Each kind needs at least one scene in assets/gpu-checks/.
    std::string_view name;
    /// Many GPUs emulate doubles, or run them at a small share of their speed.
    bool usesDoubles = false;
};

}  // namespace descant
