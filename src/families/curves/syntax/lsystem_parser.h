#pragma once

#include <string>
#include <vector>

#include "formula/syntax/parser.h"
#include "scene/parameter.h"

/// The text of an L-system: an axiom, and rules that rewrite it. docs/curves.md has the language.
namespace descant::turtle {

/// What the formulas in parentheses may name, besides sliders.
enum Input : std::uint8_t { Generation, Order, Chance };

/// A symbol and its numbers, as nodes of a sheet's graph.
struct Module {
    char32_t symbol = 0;
    std::vector<formula::Id> numbers;
};

/// Its brackets and braces pair up.
using ModuleString = std::vector<Module>;

struct Rule {
    char32_t symbol = 0;
    double weight = 1;
    bool isFinal = false;  ///< It is applied once, after the last rewrite.
    ModuleString phrase;
};

/// Whether the symbol steers the turtle, and so cannot have a rule.
bool isCommand(char32_t symbol);

/// These add their formulas to `sheet`. They throw InputError, with the place.
ModuleString parseAxiom(const Value& axiom, formula::FormulaSet& sheet);
std::vector<Rule> parseRules(const Value& rules, formula::FormulaSet& sheet);

/// For Type::Axiom and Type::Rules. Rules are stored as a list of lines, and may be given as one text.
Value acceptAxiom(const Value& value);
Value acceptRules(const Value& value);

}  // namespace descant::turtle
