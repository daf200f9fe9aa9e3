#pragma once

#include <optional>
#include <stop_token>

#include "families/capabilities/feature_finder.h"
#include "families/escape/model/formula.h"
#include "scene/scene.h"

namespace descant::escape {

/// A small copy of the whole set in the parameter plane. Its nucleus is the c whose orbit returns exactly to its start.
struct Minibrot {
    long long period = 0;
    BigComplex nucleus;
    FloatExp size;  ///< Relative to the whole set.
    /// The copy's rotation and skew: up to scale, this map takes the whole set onto it.
    Jacobian placement;
};

/// Tries the 12 lowest periods that seem to have a nucleus within `radius` of `point`, in the complex plane; the result
/// may lie 8 times as far. Nothing if none is found up to `maxPeriod`, or if stopped.
std::optional<Minibrot> findMinibrot(const Formula& formula, const BigComplex& point, FloatExp radius,
                                     long long maxPeriod, const std::stop_token& stop,
                                     FinderProgress* progress = nullptr);

/// A FeatureFinder::find that frames a minibrot. `searchRadius` is in half picture heights, and is widened up to 27
/// times. Throws InputError if it finds none, or for a Julia set. Returns nothing if stopped.
std::optional<FoundLocation> findMinibrotAt(const Scene& scene, ScreenPoint point, double searchRadius,
                                            const std::stop_token& stop, FinderProgress* progress = nullptr);

/// A FeatureFinder::isSamePlane.
bool isSameParameterPlane(const Scene& scene, const Scene& other);

}  // namespace descant::escape
