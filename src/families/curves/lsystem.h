#pragma once

#include <map>

#include "families/curves/syntax/lsystem_parser.h"
#include "scene/scene.h"

namespace descant::curves {

using turtle::ModuleString, turtle::Module;

/// A scene's axiom and rules, parsed, and what can be told from them without expanding anything.
class LSystem {
public:
    struct Symbol {
        std::vector<turtle::Rule> rewrites;
        std::vector<turtle::Rule> finals;
        bool isRandom = false;  ///< Chance has a part in what it grows into.
    };

    /// At most, whatever chance chooses.
    struct Count {
        double words = 0;
        double lines = 0;
    };

    explicit LSystem(const Scene& scene);

    /// Null for one without rules.
    [[nodiscard]] const Symbol* find(char32_t symbol) const;
    [[nodiscard]] bool isRandom() const { return isRandom(axiom); }
    /// Whether any word of the axiom or the rules is like this.
    [[nodiscard]] bool has(const std::function<bool(const Module&)>& isLike) const;
    /// For each order from 0 to `order`.
    [[nodiscard]] std::vector<Count> counts(int order) const;

    formula::FormulaSet sheet;
    ModuleString axiom;

private:
    [[nodiscard]] bool isRandom(const ModuleString& phrase) const;

    std::map<char32_t, Symbol> symbols_;
};

inline bool draws(char32_t symbol) {
    return symbol == 'F' || symbol == 'G';
}

inline bool steps(char32_t symbol) {
    return draws(symbol) || symbol == 'f' || symbol == 'g';
}

/// Whether the turtle ever leaves its plane. Quick.
bool isSpatial(const Scene& scene);

}  // namespace descant::curves
