#pragma once

#include <map>

#include "families/curves/syntax/lsystem_parser.h"
#include "scene/scene.h"

/// The rules of an L-system. A module is a symbol with its arguments, and the order is the number of rewrites.
namespace descant::curves {

using turtle::ModuleString, turtle::Module;

/// A scene's parsed axiom and production rules, with the queries that need no expansion of the string.
class LSystem {
public:
    struct Symbol {
        std::vector<turtle::Rule> rewrites;
        std::vector<turtle::Rule> finals;  ///< Rules written with `=>`, applied once after all rewrites.
        bool isRandom = false;             ///< True if anything in the symbol's expansion is random.
    };

    /// The size of the expanded string. For a stochastic L-system these are upper bounds.
    struct Count {
        double modules = 0;
        double lines = 0;
    };

    explicit LSystem(const Scene& scene);  ///< Throws InputError if the axiom or a rule does not parse.

    /// Returns null if the symbol has no rules.
    [[nodiscard]] const Symbol* find(char32_t symbol) const;
    [[nodiscard]] bool isRandom() const { return isRandom(axiom); }
    /// True if any module of the axiom or of a rule satisfies `predicate`.
    [[nodiscard]] bool has(const std::function<bool(const Module&)>& predicate) const;
    /// The size of the expanded string at each order from 0 to `order`.
    [[nodiscard]] std::vector<Count> counts(int order) const;

    formula::FormulaSet formulas;  ///< The formulas that the modules' arguments refer to.
    ModuleString axiom;

private:
    [[nodiscard]] bool isRandom(const ModuleString& modules) const;

    std::map<char32_t, Symbol> symbols_;
};

inline bool draws(char32_t symbol) {
    return symbol == 'F' || symbol == 'G';
}

inline bool steps(char32_t symbol) {
    return draws(symbol) || symbol == 'f' || symbol == 'g';
}

/// True if the turtle can leave its plane, so that the scene is 3D. The last answer is cached per thread.
bool isSpatial(const Scene& scene);

}  // namespace descant::curves
