#pragma once

#include <optional>
#include <string>

#include "scene/value.h"

namespace descant {

struct Parameter;
namespace formula {
struct FormulaSet;
}

/// A kind of value that parameters can have, such as an integer or a colour gradient. It decides which values are
/// valid, how they are stored and how they are animated. Types are constants in the namespace `types`, and are compared
/// by address. Each is defined beside the code that understands it; the window keeps a table of their editors.
struct ValueType {
    /// Which numbers a value consists of, for interpolation, oscillators and MIDI knobs.
    enum class Numbers : std::uint8_t {
        None,
        Integer,
        Real,          ///< A double, or the text of an exact rational.
        Length,        ///< Decimal text above zero, of any magnitude.
        Coordinates,   ///< Decimal text of any precision, or a list of such texts.
        WeightedRows,  ///< A list of lists of Real numbers, each of which ends with a weight.
    };

    /// Returns the stored form of a value. Throws InputError if the parameter does not allow the value.
    Value (&validate)(const Parameter&, const Value&);
    /// The allowed values in words, for messages and the reference page. If they must be worked out, `describe` does
    /// so.
    const char* description = "";
    std::string (*describe)(const Parameter&) = nullptr;
    Numbers numbers = Numbers::None;
    /// For a type without numbers that can still be blended: returns the value at `fraction` (0 to 1) of the way.
    Value (*interpolate)(const Value& from, const Value& to, double fraction) = nullptr;
    /// For a type whose values contain formulas: parses those of a stored value into `formulas`.
    void (*parseFormulas)(const Parameter&, const Value&, formula::FormulaSet& formulas) = nullptr;
    bool takesAuto = false;    ///< The text "auto" is allowed as well.
    bool keepsDigits = false;  ///< A bare number in --set is passed on as it was typed, and not as a double.
    bool isAnimatable = true;
};

namespace types {
extern const ValueType boolean;
extern const ValueType integer;
extern const ValueType integerOrAuto;
extern const ValueType real;
extern const ValueType realOrAuto;
extern const ValueType decimal;  ///< A number of arbitrary precision, stored as decimal text.
extern const ValueType length;   ///< A decimal above zero.
extern const ValueType point;    ///< A list of decimals, as long as the default. If that is empty: two, or none.
extern const ValueType choice;   ///< One of the parameter's `choices`.
extern const ValueType text;     ///< Free text of up to 1000 bytes.
}  // namespace types

/// The base-10 exponent of the smallest length, which is the zoom limit of every view.
inline constexpr int minLengthExponent = -1'000'000;

}  // namespace descant
