#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formula/graph/graph.h"
#include "formula/syntax/lexer.h"

namespace descant::formula {

inline constexpr int maxNesting = 64;
inline constexpr std::size_t maxSteps = 64;
inline constexpr std::size_t maxParameters = 32;
/// Of the graph's primitive operations, which a function such as sin has about ten of.
inline constexpr Id maxOperations = 2500;

/// What one use of the language calls its variables.
struct SymbolTable {
    struct Variable {
        enum class Part : std::uint8_t { Complex, Real, Re, Im };

        std::string name;
        int input = 0;
        Part part = Part::Complex;
    };

    /// If the first is complex, `newton` and `diff` work on it, and a step may begin "z =".
    std::vector<Variable> variables;
    /// Names that are refused, so that they are not taken for parameters.
    std::vector<std::string> absent;
    bool allowsSteps = false;
    std::string example;
};

struct NamedParameter {
    std::string name;
    int column = 0;  ///< Of its first use.
};

/// Formulas that share a graph. A Parameter node's index is into `parameters`.
struct FormulaSet {
    Graph graph;
    std::vector<NamedParameter> parameters;
};

struct Parsed {
    /// The expressions between semicolons. Where the list only repeats itself, this is one round of it.
    std::vector<Id> steps;
    /// The inputs by which some step may not be analytic.
    Inputs bends = 0;
    bool usesNewton = false;
};

/// A parameter's present value, if it is a whole number. A power of that parameter is then a polynomial.
using WholeValue = std::function<std::optional<long long>(const std::string& name)>;

/// Adds a formula to `sheet`. Throws SyntaxError.
Parsed parse(std::string_view text, const SymbolTable& grammar, FormulaSet& sheet, const WholeValue& wholeValue = {});

}  // namespace descant::formula
