#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formula/graph/graph.h"
#include "formula/syntax/lexer.h"

namespace descant::formula {

/// Parses formulas into a Graph. A hybrid formula has several phases: expressions that take turns, one per iteration.

inline constexpr int maxNesting = 64;
inline constexpr std::size_t maxPhases = 64;
inline constexpr std::size_t maxParameters = 32;
/// The most primitive operations that one formula may expand to. A function such as sin takes about ten.
inline constexpr Id maxOperations = 2500;

/// A SymbolTable tells the parser which variables one kind of formula has, and which graph input each of them reads.
struct SymbolTable {
    struct Variable {
        /// How the variable reads its input: as a complex number, as a real one, or as one part of a complex one.
        enum class Part : std::uint8_t { Complex, Real, Re, Im };

        std::string name;
        int input = 0;
        Part part = Part::Complex;
    };

    /// Must not be empty. If the first is complex, `newton` and `diff` differentiate by it, and a phase may open "z =".
    std::vector<Variable> variables;
    /// These names are errors, so that they are not mistaken for parameters.
    std::vector<std::string> forbidden;
    bool allowsHybrid = false;  ///< True if the text may have several phases, separated by semicolons.
    std::string example;        ///< A valid formula, which error messages suggest.
};

struct NamedParameter {
    std::string name;
    int column = 0;  ///< The column where it is first used.
};

/// A set of formulas that use one graph. The `index` of a Parameter node is into `parameters`.
struct FormulaSet {
    Graph graph;
    std::vector<NamedParameter> parameters;
};

/// The result of parsing one formula.
struct Parsed {
    /// The expression of each phase, of which there is at least one. A periodic list is reduced to one period.
    std::vector<Id> phases;
    /// The inputs in which some phase may not be analytic.
    Inputs nonConformal = 0;
    bool usesNewton = false;
};

/// A callback that gives a parameter's current value if it is an integer, so that z^n can become a polynomial.
using IntegerLookup = std::function<std::optional<long long>(const std::string& name)>;

/// Parses `text` and adds its nodes and parameters to `formulas`. Throws SyntaxError, which may leave some added.
Parsed parse(std::string_view text, const SymbolTable& symbols, FormulaSet& formulas,
             const IntegerLookup& integerLookup = {});

}  // namespace descant::formula
