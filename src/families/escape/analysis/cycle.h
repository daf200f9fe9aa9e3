#pragma once

#include <optional>

#include "families/escape/analysis/exact_orbit.h"

namespace descant::escape {

/// How long to follow an orbit that neither escapes nor settles: the scene's iterations, and at least 4,194,304
/// steps. The steps of a formula that is no polynomial are slow, so it gets 65,536.
long long stepsToFollow(const Scene& scene);

/// Tells when an orbit has settled on an attracting cycle, or has landed exactly on any cycle.
///
/// Deep cycles differ from lap to lap only beside 0, so each lap is compared at its nearest point to 0, relative to
/// that point's size. Lingering beside a repelling cycle, or in the gate of a parabolic one, does not count.
class PeriodDetector {
public:
    /// Call it at every step. Returns the period once it is certain.
    std::optional<long long> look(const ExactOrbit& walk);

private:
    void anchorAt(const ExactOrbit& walk);

    BigComplex anchor_;
    ComplexExp roughAnchor_;
    FloatExp anchorSize_;
    long long anchoredAt_ = -1;
    bool cameClose_ = false;  ///< To the anchor, before this step.
    Jacobian slope_;          ///< Since the anchor.
    long long lap_ = 0;       ///< Once found: a multiple of the period, which is walked again to find the least.
};

/// The period of the cycle that the chosen point's orbit ends on, if it finds one.
std::optional<long long> periodOf(const Scene& scene, const std::stop_token& stop);

}  // namespace descant::escape
