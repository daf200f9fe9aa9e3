#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "scene/scene.h"

namespace descant {

/// The built-in scenes that a user can open by name.
inline constexpr std::string_view firstPreset = "mandelbrot";  ///< Opened when there is no scene to restore.

/// A built-in scene, embedded from assets/presets/NN-group/NN-name.toml. The numbers only set the order.
struct Preset {
    std::string name;
    std::string group;
    std::string_view text;  ///< The scene as TOML.

    [[nodiscard]] Scene scene() const;
};

std::vector<Preset> allPresets();
/// Returns the scene of the preset with this name, ignoring letter case, or nothing if there is none.
std::optional<Scene> findPreset(std::string_view name);

}  // namespace descant
