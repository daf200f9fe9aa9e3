#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>
#include "scene/value_type.h"

namespace descant {

class Scene;
namespace formula {
struct SymbolTable;
}

/// Declarations of parameters: the keys that a scene has, and the values that each may take.

/// What must be redone when a parameter changes, from least to most.
enum class Invalidation : std::uint8_t {
    None,
    Colours,  ///< The samples stay valid, and only need recolouring.
    View,     ///< New samples of the same fractal are needed, but the old picture is valid where it overlaps.
    Samples,  ///< Everything must be rendered again.
};

/// How a value is interpolated, both along a slider and between keyframes.
enum class Interpolation : std::uint8_t { Step, Linear, Logarithmic };

/// Whether the inspector (the window's panel of parameters) shows one at once, in a collapsed section, or not at all.
enum class Visibility : std::uint8_t { Main, Collapsed, Hidden };

/// The declaration of one scene key: its type, default, limits and help. Scene files, --set, the inspector and the
/// reference page are all driven by it. Parameters are identified by their address.
struct Parameter {
    /// Tests whether `parameter` has one of `values`. An empty Condition is always true.
    struct Condition {
        const Parameter* parameter = nullptr;
        std::vector<Value> values;
        std::function<bool(const Scene&)> predicate;  ///< If set, it is the test, and the other members are ignored.
    };
    struct Suggestion {
        std::string label;
        Value value;
    };

    std::string key;  ///< The dotted name in scene files, such as "view.x".
    std::string label;
    const ValueType* type = &types::real;
    Value defaultValue;
    double minimum = 0;  ///< The limits are inclusive, and apply to each number in the value.
    double maximum = 0;
    std::array<double, 2> softRange{};  ///< The slider's ends, if the full range is too wide for a slider.
    std::vector<std::string> choices;
    const formula::SymbolTable* symbols = nullptr;  ///< For a formula: the variables that it may use.
    /// Values offered by name. For a choice: alternative spellings of its choices.
    std::vector<Suggestion> suggestions;
    /// An optional extra check of a well-typed value. It throws InputError to reject it.
    std::function<void(const Value&)> check;
    Invalidation invalidation = Invalidation::Samples;
    Interpolation interpolation = Interpolation::Step;
    Visibility visibility = Visibility::Collapsed;
    Condition usedWhen;  ///< The parameter has an effect only while this is true.
    /// An optional hook that sets other parameters too. Files and options apply parameters that have one first.
    std::function<void(Scene&, const Value&)> onSet;
    bool isAngle = false;  ///< The value is in degrees, and may be written with the unit: "20°" or "20 deg".
    std::string help;

    /// Converts `value` to this parameter's stored form. Throws InputError, naming the key, if it is not allowed.
    [[nodiscard]] Value validate(const Value& value) const;
    [[nodiscard]] std::array<double, 2> sliderRange() const {
        return softRange[0] != softRange[1] ? softRange : std::array{minimum, maximum};
    }
    /// True if the value contains formulas. Each unknown name in them becomes a further parameter of the scene.
    [[nodiscard]] bool holdsFormulas() const { return type->parseFormulas != nullptr; }
    /// Describes the allowed values in words, for messages and the reference page.
    [[nodiscard]] std::string describeValues() const;
    [[nodiscard]] std::string describeRange() const;
    /// The name of the TOML table that holds the key, or "" for a top-level key.
    [[nodiscard]] std::string table() const;
};

using ParameterList = std::vector<const Parameter*>;

/// Completes the declaration of an angle in degrees, which may make any number of turns and is interpolated linearly.
Parameter unboundedAngle(Parameter declaration);
/// Completes the declaration of a parameter that the inspector shows at once, and that is interpolated linearly.
Parameter mainLinear(Parameter declaration);
/// Completes the declaration of a parameter that the inspector does not show, and whose change redraws nothing.
Parameter hiddenSetting(Parameter declaration);

/// The heading for a table's parameters: "Bass" for "music.bass", and "Layer 2" for a group's item "layer.2".
std::string tableTitle(std::string_view table);

/// A parameter whose values Scene returns as a `T`, so that the compiler checks their use. `T` is bool, long long or
/// double, an optional of either number for one that may be "auto", or std::string for any type that is stored as text.
template <class T>
struct ParameterOf : Parameter {
    /// The declaration's `type` is needed only for std::string. Otherwise it follows from `T`.
    explicit ParameterOf(Parameter declaration) : Parameter(std::move(declaration)) {
        if constexpr (std::is_same_v<T, bool>) type = &types::boolean;
        if constexpr (std::is_same_v<T, long long>) type = &types::integer;
        if constexpr (std::is_same_v<T, std::optional<long long>>) type = &types::integerOrAuto;
        if constexpr (std::is_same_v<T, std::optional<double>>) type = &types::realOrAuto;
    }

    /// Converts a stored value.
    [[nodiscard]] decltype(auto) read(const Value& stored) const {
        if constexpr (requires { T().has_value(); }) {
            return stored.is<std::string>() ? T() : T(std::get<typename T::value_type>(stored.data));
        } else {
            return std::get<T>(stored.data);
        }
    }
};

/// A parameter whose choices each stand for a constant, such as an enumerator. Scene returns the constant.
template <class T>
class ChoiceOf : public Parameter {
public:
    ChoiceOf(Parameter declaration, std::initializer_list<std::pair<const char*, T>> named)
        : Parameter(std::move(declaration)) {
        type = &types::choice;
        for (const auto& [name, constant] : named) {
            choices.emplace_back(name);
            constants_.push_back(constant);
        }
    }

    /// Converts a stored value.
    [[nodiscard]] T read(const Value& stored) const {
        return constants_.at(static_cast<std::size_t>(std::ranges::find(choices, stored.asString()) - choices.begin()));
    }

private:
    std::vector<T> constants_;
};

/// A ParameterOf or a ChoiceOf.
template <class P>
concept TypedParameter = requires(const P& parameter, const Value& stored) { parameter.read(stored); };

}  // namespace descant
