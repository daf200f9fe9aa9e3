#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "scene/value.h"

namespace descant {

class Scene;
namespace formula {
struct SymbolTable;
}

/// A parameter's data type. It decides which values are valid, how they are stored, and which editor the window shows.
enum class Type : std::uint8_t {
    Bool,
    Integer,
    IntegerOrAuto,  ///< An integer, or the text "auto".
    Real,
    RealOrAuto,
    Exact,     ///< A number or a ratio such as "1/3", read as an exact rational.
    Decimal,   ///< A number of arbitrary precision, stored as decimal text.
    Length,    ///< A Decimal above zero.
    Point,     ///< A list of Decimals, as long as the default. If the default is empty: two Decimals, or none.
    Choice,    ///< One of the `choices`.
    Text,      ///< One line of free text.
    Colour,    ///< "#rrggbb".
    Gradient,  ///< A palette's name, or a list of [position, Colour].
    Tuning,    ///< A list of pitches in cents, or the empty list.
    Formula,   ///< An expression over the parameter's `symbols`, or one of the `choices`.
    Maps,      ///< Affine maps with weights, as lists of Exact numbers.
    Vertices,  ///< A list of [x, y, weight], each Exact.
    Axiom,     ///< The symbols that an L-system starts from.
    Rules,     ///< A list of an L-system's production rules.
    Tune,      ///< The name of a built-in tune, or a MIDI file in base64.
    Strokes,   ///< Lines drawn through the cells of a grid.
};

/// What must be redone when a parameter changes, from least to most.
enum class Invalidation : std::uint8_t {
    None,
    Colours,  ///< The samples stay valid, and only need recolouring.
    View,     ///< New samples of the same fractal are needed, but the old picture is valid where it overlaps.
    Samples,  ///< Everything must be rendered again.
};

/// How a value is interpolated, both along a slider and between keyframes.
enum class Interpolation : std::uint8_t { Step, Linear, Logarithmic };

/// Whether the inspector shows a parameter at once, in a collapsed section, or not at all.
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
    Type type = Type::Real;
    Value defaultValue;
    double minimum = 0;
    double maximum = 0;
    std::array<double, 2> softRange{};  ///< The slider's ends, if the full range is too wide for a slider.
    std::vector<std::string> choices;
    const formula::SymbolTable* symbols = nullptr;  ///< For a Formula: the variables that it may use.
    std::vector<Suggestion>
        suggestions;  ///< Values offered by name. For a Choice: alternative spellings of its choices.
    std::function<void(const Value&)>
        check;  ///< An optional extra check of a well-typed value. It throws InputError to reject it.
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
    [[nodiscard]] bool takesAuto() const { return type == Type::IntegerOrAuto || type == Type::RealOrAuto; }
    /// True if the value contains formulas. Each free name in them becomes a further parameter of the scene.
    [[nodiscard]] bool holdsFormulas() const {
        return type == Type::Formula || type == Type::Axiom || type == Type::Rules;
    }
    /// Describes the allowed values in words, for messages and the reference page.
    [[nodiscard]] std::string describeValues() const;
    /// The name of the TOML table that holds the key, or "" for a top-level key.
    [[nodiscard]] std::string table() const;
};

/// The base-10 exponent of the smallest Length, which is the zoom limit of every view.
inline constexpr int minLengthExponent = -1'000'000;

}  // namespace descant
