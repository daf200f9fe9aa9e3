#pragma once

#include "families/escape/model/formula.h"

namespace descant::escape {

/// What is iterated, and how precisely. It holds everything that a reference orbit depends on except the view.
struct Fractal {
    Formula formula;
    bool julia = false;
    Value constant;  ///< A Julia set's c, as a Point value.
    /// The radius at which iteration ends. For a built-in formula it may be below the bailout, to keep high powers in a
    /// float's range; c no longer matters there, so the rest of the count follows from log |z|. For a custom formula it
    /// is the bailout, or under the other stop rules the radius at which an orbit is abandoned.
    double escapeRadius = 0;
    /// An orbit stops when |z| (rule "small") or a step's length ("converged") is below this. It is 0 under "large".
    double stopRadius = 0;
    /// The bits of precision added for each pixel: about 2 per doubling of the stretch, and 20 for "high" precision.
    int extraBits = 0;

    static Fractal of(const Scene& scene);

    /// True if the c that the steps use differs between pixels, and not only the start value.
    [[nodiscard]] bool hasVaryingC() const { return formula.custom ? formula.custom->hasVaryingC() : !julia; }
    /// The relative error allowed in each iteration that bivariate linear approximation (BlaStep) skips.
    [[nodiscard]] double tolerance() const { return powerOfTwo(-std::min(26 + extraBits, 52)); }

    friend bool operator==(const Fractal&, const Fractal&) = default;
};

}  // namespace descant::escape
