#pragma once

#include <optional>

#include "families/escape/perturbation/reference_orbit.h"

namespace descant::escape {

/// The approximation transformation, which turns the neighbourhood of a minibrot of z^2 + c into a plain Mandelbrot
/// set.
///
/// The first step of some BLA level spans the minibrot's period, and takes z to A z^2 + B c + Z, where Z is the
/// reference point at its end. For y = A z that is y^2 + (A B c + A Z): one step of direct iteration for each period.
struct Transformation {
    std::size_t level = 0;  ///< An index into ReferenceOrbit::blaLevels.
    std::size_t period = 0;
    ComplexExp scale;       ///< A.
    glm::dvec2 constant{};  ///< A Z.
    glm::dvec2 cFactor{};   ///< A B, times the unit of a Plan's pixel offsets.
    double radius = 0;      ///< The step is valid up to this |y|.

    /// The transformation for a view, if it has one. Pixel offsets are in units of 2^scaleExponent, about the view's
    /// radius, which must be at least `minRadius` in the plane of y for the engine's numbers to resolve pixels there.
    static std::optional<Transformation> of(const ReferenceOrbit& orbit, FloatExp largestC, std::int64_t scaleExponent,
                                            double minRadius);
};

}  // namespace descant::escape
