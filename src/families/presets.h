#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "scene/scene.h"

namespace descant {

inline constexpr std::string_view firstPreset = "mandelbrot";

/// A built-in scene, embedded from assets/presets/NN-group/NN-name.toml. The numbers only set the order.
struct Preset {
    std::string name;
    std::string group;
    std::string_view text;

    [[nodiscard]] Scene scene() const;
};

std::vector<Preset> allPresets();
/// Returns the scene of the preset with this name, ignoring letter case.
std::optional<Scene> findPreset(std::string_view name);

}  // namespace descant
