#pragma once

#include "scene/scene.h"

namespace descant {

/// Named parameters are those that a scene's formulas create: a formula's `a` is the scene key `parameters.a`.

inline constexpr std::string_view namedPrefix = "parameters.";

/// Returns the unique Parameter for this name, creating it on first use. It is never destroyed. Thread-safe.
const Parameter& namedParameter(const std::string& name);

/// A named parameter, with the formula and the column where its name first appears.
struct NameInUse {
    const Parameter* parameter = nullptr;
    const Parameter* formula = nullptr;
    int column = 0;
};

/// The named parameters of all the scene's formulas, each listed once.
std::vector<NameInUse> namesInUse(const Scene& scene);
/// The named parameters of one parameter's stored value.
std::vector<NameInUse> namesIn(const Parameter& parameter, const Value& value);

/// Throws InputError for a name without a value. In the window it would become a slider; elsewhere it is likely a typo.
[[noreturn]] void refuseUnset(const NameInUse& use);

}  // namespace descant
