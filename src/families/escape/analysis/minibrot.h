#pragma once

#include <optional>
#include <stop_token>

#include "families/capabilities/feature_finder.h"
#include "families/escape/model/formula.h"
#include "scene/scene.h"

namespace descant::escape {

/// A small copy of the whole set in the parameter plane, as found by Newton's method on its nucleus.
struct Minibrot {
    long long period = 0;
    BigComplex nucleus;
    /// The size relative to the whole set.
    FloatExp size;
    /// The copy's rotation and skew: up to scale, this map takes the whole set onto it.
    Jacobian placement;
};

/// The minibrot of lowest period within about `radius` of `point`. Nothing if there is none up to period `longest`, or
/// if stopped.
std::optional<Minibrot> findMinibrot(const Formula& formula, const BigComplex& point, FloatExp radius,
                                     long long maxPeriod, const std::stop_token& stop);

/// Finds a minibrot near a point of the scene's picture and frames it, widening the search if needed. See Finder.
std::optional<FoundLocation> findMinibrotAt(const Scene& scene, ScreenPoint point, double searchRadius,
                                            const std::stop_token& stop);

}  // namespace descant::escape
