#pragma once

#include "formula/syntax/parser.h"
#include "scene/scene.h"

/// Formula parameters, and the named parameters that they create: a formula's `a` is the scene key `parameters.a`.
namespace descant {

inline constexpr std::string_view namedPrefix = "parameters.";

/// Validates a value of Type::Formula, and returns its stored form. Throws InputError.
Value validateFormula(const Parameter& parameter, const Value& value);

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
/// The named parameters of one formula.
std::vector<NameInUse> namesIn(const Scene& scene, const Parameter& parameter);

/// Throws InputError for a name without a value. In the window it would become a slider; elsewhere it is likely a typo.
[[noreturn]] void refuseUnset(const NameInUse& use);

/// Parses a formula using the scene's values, so that z^n is a polynomial while n is an integer.
formula::Parsed parseIn(const Scene& scene, std::string_view text, const Parameter& parameter,
                        formula::FormulaSet& formulas);

/// The values of the formulas' named parameters, as decimal text, so that a slider's 0.4 is exactly 2/5.
std::vector<std::string> valuesIn(const Scene& scene, const formula::FormulaSet& formulas);

}  // namespace descant
