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

/// Decides what a parameter accepts, how it is stored, and which editor the window shows.
enum class Type : std::uint8_t {
    Bool,
    Integer,      ///< A whole number.
    WholeOrAuto,  ///< The same, or the text "auto".
    Real,
    RealOrAuto,
    Exact,     ///< A number or a fraction such as "1/3", taken exactly.
    Decimal,   ///< Decimal text of any length.
    Length,    ///< Decimal text, above zero.
    Point,     ///< A list of two Decimals, or as many as its default has. An empty default is allowed too.
    Choice,    ///< One of the `choices`.
    Text,      ///< Any one line.
    Colour,    ///< "#rrggbb".
    Gradient,  ///< A palette's name, or a list of [position, Colour].
    Tuning,    ///< A list of pitches in cents, or the empty list.
    Formula,   ///< An expression of the `grammar`, or one of the `choices`.
    Maps,      ///< Affine maps with weights, as lists of Exact numbers.
    Vertices,  ///< A list of [x, y, weight], each Exact.
    Axiom,     ///< The symbols that an L-system starts from.
    Rules,     ///< A list of its rules.
    Tune,      ///< Music, by its name or as a MIDI file in base64.
    Strokes,   ///< Lines drawn through the cells of a grid.
};

/// What must be redone when a parameter changes, from least to most.
enum class Invalidation : std::uint8_t {
    None,
    Colours,  ///< The field stays.
    View,     ///< A new field, of the same fractal: the old picture is still true where it overlaps.
    Samples,
};

/// How a value moves between two settings: along a slider, and in time.
enum class Interpolation : std::uint8_t { Step, Linear, Logarithmic };

/// Where the inspector shows a parameter.
enum class Visibility : std::uint8_t { Main, Folded, Hidden };

/// The one declaration of a scene key. Files, --set, the inspector and the reference page all follow from it.
struct Parameter {
    struct Condition {
        const Parameter* parameter = nullptr;
        std::vector<Value> values;
        std::function<bool(const Scene&)> holds;  ///< In place of the others.
    };
    struct Suggestion {
        std::string label;
        Value value;
    };

    std::string key;
    std::string label;
    Type type = Type::Real;
    Value defaultValue;
    double minimum = 0;
    double maximum = 0;
    std::array<double, 2> usual{};  ///< A slider's ends, if the whole range is too wide for one.
    std::vector<std::string> choices;
    const formula::SymbolTable* grammar = nullptr;
    std::vector<Suggestion>
        suggestions;  ///< Good values, offered by name. For a Choice: other spellings of its choices.
    std::function<void(const Value&)>
        check;  ///< If set, throws InputError for a value of the right type that will not do.
    Invalidation invalidation = Invalidation::Samples;
    Interpolation interpolation = Interpolation::Step;
    Visibility visibility = Visibility::Folded;
    Condition usedWhen;  ///< If set, the parameter matters only while another has one of these values.
    /// If set, changes other parameters along with this one. Files and options apply such parameters first.
    std::function<void(Scene&, const Value&)> onSet;
    bool isAngle = false;  ///< In degrees, which a value may say: "20°" or "20 deg".
    std::string help;

    /// `value` in this parameter's stored form. Throws InputError, naming the key, if it is not allowed.
    [[nodiscard]] Value validate(const Value& value) const;
    [[nodiscard]] std::array<double, 2> sliderRange() const {
        return usual[0] != usual[1] ? usual : std::array{minimum, maximum};
    }
    [[nodiscard]] bool takesAuto() const { return type == Type::WholeOrAuto || type == Type::RealOrAuto; }
    /// Whether its text can name numbers, which then become parameters too.
    [[nodiscard]] bool holdsFormulas() const {
        return type == Type::Formula || type == Type::Axiom || type == Type::Rules;
    }
    /// What it accepts, in words.
    [[nodiscard]] std::string describeValues() const;
    /// The TOML table that holds it; empty at the top level.
    [[nodiscard]] std::string table() const;
};

/// The smallest Length: the depth limit of every view.
inline constexpr int deepestPowerOfTen = -1'000'000;

}  // namespace descant
