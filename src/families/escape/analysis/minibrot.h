#pragma once

#include <optional>
#include <stop_token>

#include "families/escape/model/formula.h"
#include "families/family.h"

namespace descant::escape {

struct Minibrot {
    long long period = 0;
    BigComplex nucleus;
    /// The whole set has size 1.
    FloatExp size;
    /// How the copy is skewed: this, scaled, takes the whole set onto it.
    Jacobian placement;
};

/// The minibrot of lowest period within about `radius` of `point`. Nothing if there is none up to period `longest`, or
/// if stopped.
std::optional<Minibrot> findMinibrot(const Formula& formula, const BigComplex& point, FloatExp radius,
                                     long long longest, const std::stop_token& stop);

/// The same for a place in a scene's picture, framed. It looks further afield if it must. See Finder.
std::optional<FoundLocation> findMinibrotAt(const Scene& scene, ScreenPoint spot, double reach,
                                            const std::stop_token& stop);

}  // namespace descant::escape
