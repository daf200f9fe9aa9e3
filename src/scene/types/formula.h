#pragma once

#include "formula/syntax/parser.h"
#include "scene/scene.h"

/// Keys that hold formulas, and the keys that their names make: a formula's `a` is the scene's `parameters.a`.
namespace descant {

inline constexpr std::string_view namedPrefix = "parameters.";

/// For Type::Formula.
Value acceptFormula(const Parameter& parameter, const Value& value);

/// The one Parameter of this name. It lives as long as the program, and any thread may ask.
const Parameter& namedParameter(const std::string& name);

/// Where a name first stands.
struct NameInUse {
    const Parameter* parameter = nullptr;
    const Parameter* formula = nullptr;
    int column = 0;
};

std::vector<NameInUse> namesInUse(const Scene& scene);
/// Those of one formula.
std::vector<NameInUse> namesIn(const Scene& scene, const Parameter& key);

/// In the window a new name becomes a slider. In a file or an option, one without a value is more likely a slip.
[[noreturn]] void refuseUnset(const NameInUse& use);

/// Parses with the scene's values at hand, so that z^n is a polynomial while n is whole.
formula::Parsed parseIn(const Scene& scene, std::string_view text, const Parameter& key, formula::FormulaSet& sheet);

/// The values of the sheet's parameters as decimal text. Like a typed 0.4, a slider's 0.4 is exactly 2/5.
std::vector<std::string> valuesIn(const Scene& scene, const formula::FormulaSet& sheet);

}  // namespace descant
