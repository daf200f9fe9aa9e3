#pragma once

#include "families/escape/model/formula.h"

namespace descant::escape {

/// What is iterated, and how carefully: all that a reference orbit depends on but the view.
struct Fractal {
    Formula formula;
    bool julia = false;
    Value constant;  ///< A Point, for a Julia set.
    /// The bailout, or a smaller radius past which c no longer matters and the rest of the count follows from log |z|.
    /// That keeps high powers within a float's range.
    /// A typed formula has its whole bailout here, or under another rule the size at which an orbit is given up.
    double escapeRadius = 0;
    /// Under the rules "small" and "converged", an orbit stops below this size.
    double stopRadius = 0;
    /// How many bits a pixel needs beyond the usual: a stretched view spends them, and "high" precision adds them.
    int extraBits = 0;

    static Fractal of(const Scene& scene);

    /// Whether pixels differ in the c of their steps, and not only in their start.
    [[nodiscard]] bool variesConstant() const { return formula.typed ? formula.typed->variesConstant() : !julia; }
    /// The relative error allowed in a skipped step.
    [[nodiscard]] double tolerance() const { return powerOfTwo(-std::min(26 + extraBits, 52)); }

    friend bool operator==(const Fractal&, const Fractal&) = default;
};

}  // namespace descant::escape
