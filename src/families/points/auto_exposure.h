#pragma once

#include "families/points/plan/plan.h"

namespace descant::points {

/// A low-resolution trial plot of the whole picture. It sets the tone map, so that all bands and engines share one.
struct AutoExposure {
    /// Reads only the plan's cloud, pieces, projector, initial conditions, seed and grid. If stopped, it is unusable.
    AutoExposure(const Plan& plan, const std::stop_token& stop);

    /// The density statistics, extrapolated to the resolution of the plan's grid.
    DensityStats densityStats;
    double visibleFraction = 0;  ///< The fraction of points that land in the picture, from 0 to 1.

    /// Returns a point near `focus` where the cloud is well filled, or nothing if the picture is empty.
    [[nodiscard]] std::optional<ScreenPoint> detailNear(ScreenPoint focus) const;

private:
    Size size_;
    std::vector<double> hits_;
};

}  // namespace descant::points
