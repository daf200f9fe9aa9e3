#pragma once

#include "families/points/plan/plan.h"

namespace descant::points {

/// A small trial plot of the whole picture. It sets the tone, which is then the same for every band and engine.
struct AutoExposure {
    /// The plan needs only what makes points, and its grid.
    AutoExposure(const Plan& plan, const std::stop_token& stop);

    /// For the cells of the plan's own grid.
    Densities densities;
    double landing = 0;  ///< The share of points that fall in the picture.

    /// A place near `focus` where the cloud is rich.
    [[nodiscard]] std::optional<ScreenPoint> detailNear(ScreenPoint focus) const;

private:
    Size size_;
    std::vector<double> hits_;
};

}  // namespace descant::points
