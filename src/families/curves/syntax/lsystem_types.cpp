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

std::string describeAxiom(const Parameter& /*parameter*/) {
    return "a turtle's symbols";
}

std::string describeRules(const Parameter& /*parameter*/) {
    return R"(a list of rules such as "F = F+F")";
}

}  // namespace

const ValueType axiom{.validate = validateWith<turtle::validateAxiom>,
                      .describe = describeAxiom,
                      .parseFormulas = parseWith<turtle::parseAxiom>,
                      .keepsDigits = true};
const ValueType rules{.validate = validateWith<turtle::validateRules>,
                      .describe = describeRules,
                      .parseFormulas = parseWith<turtle::parseRules>,
                      .keepsDigits = true};

}  // namespace descant::types
