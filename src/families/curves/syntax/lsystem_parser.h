#pragma once

#include <vector>

#include "formula/syntax/parser.h"
#include "scene/parameter.h"

/// The parser for an L-system's text: an axiom, and the rules that rewrite it. docs/curves.md describes the language.
namespace descant::turtle {

/// The variables `n` (the generation), `order` and `random` (0 to 1), which arguments may use besides named sliders.
enum Input : std::uint8_t { Generation, Order, RandomNumber };

/// A symbol with its arguments, such as `F(2, n)`. Each argument is a node of a FormulaSet's graph.
struct Module {
    char32_t symbol = 0;
    std::vector<formula::Id> arguments;
};

/// A sequence of modules, in which brackets and braces are balanced.
using ModuleString = std::vector<Module>;

/// A production rule, which replaces `symbol` with `successor`.
struct Rule {
    char32_t symbol = 0;
    double weight = 1;     ///< The relative probability among the rules for the same symbol.
    bool isFinal = false;  ///< True if the rule is applied only once, after the last rewrite.
    ModuleString successor;
};

/// True if the symbol is a turtle command such as `+` or `[`, which cannot have a rule.
bool isCommand(char32_t symbol);

/// These take validated values, and add the arguments' formulas to `formulas`. An InputError gives the position.
ModuleString parseAxiom(const Value& axiom, formula::FormulaSet& formulas);
std::vector<Rule> parseRules(const Value& rules, formula::FormulaSet& formulas);

/// These check and normalise an axiom and a list of rules, and throw InputError. Rules are stored as a list of
/// lines, but may be given as one text.
Value validateAxiom(const Value& value);
Value validateRules(const Value& value);

}  // namespace descant::turtle
