#include "families/curves/syntax/lsystem_types.h"

#include "families/curves/syntax/lsystem_parser.h"

namespace descant::types {
namespace {

template <auto validate>
Value validateWith(const Parameter& /*parameter*/, const Value& value) {
    return validate(value);
}

template <auto parse>
void parseWith(const Parameter& /*parameter*/, const Value& value, formula::FormulaSet& formulas) {
    parse(value, formulas);
}

}  // namespace

const ValueType axiom{.validate = validateWith<turtle::validateAxiom>,
                      .description = "a turtle's symbols",
                      .parseFormulas = parseWith<turtle::parseAxiom>,
                      .keepsDigits = true};
const ValueType rules{.validate = validateWith<turtle::validateRules>,
                      .description = R"(a list of rules such as "F = F+F")",
                      .parseFormulas = parseWith<turtle::parseRules>,
                      .keepsDigits = true};

}  // namespace descant::types
