#pragma once

#include <optional>

#include "families/escape/analysis/exact_orbit.h"

namespace descant::escape {

/// Finds the periods of orbits. One that neither escapes nor settles is followed for this many steps: the scene's
/// iterations, and at least 4,194,304. A formula that is not a polynomial is slow, so it gets 65,536.
long long stepsToFollow(const Scene& scene);

/// Detects when an orbit has settled on an attracting cycle, or has landed exactly on any cycle.
///
/// At depth, successive periods differ only near 0, so each is compared at its nearest point to 0 (the anchor),
/// relative to that point's size. Lingering near a repelling cycle, or in the gate of a parabolic one, does not count.
class PeriodDetector {
public:
    /// Call it at every step. Returns the period once it is certain.
    std::optional<long long> update(const ExactOrbit& orbit);

private:
    void anchorAt(const ExactOrbit& orbit);

    BigComplex anchor_;
    ComplexExp approximateAnchor_;
    FloatExp anchorSize_;
    long long anchoredAt_ = -1;
    bool cameClose_ = false;        ///< True if the orbit came close to the anchor before this step.
    Jacobian jacobian_;             ///< The derivative of the steps since the anchor.
    long long periodMultiple_ = 0;  ///< A multiple of the period, or 0. It is followed again to find the least.
};

/// The period that the orbit of `chosenPoint` ends on. Nothing if it escapes, is not seen to settle, or is stopped.
std::optional<long long> periodOf(const Scene& scene, const std::stop_token& stop);

}  // namespace descant::escape
