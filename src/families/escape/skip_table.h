#pragma once

#include <cstdint>
#include <stop_token>
#include <vector>

#include "families/escape/formula.h"

namespace descant::escape {

/// A stretch of a reference orbit that a pixel crosses in one step. The pixel takes the first step exactly,
/// w = f(Z + z) - f(Z), so a segment may start beside 0 or a fold. The rest is linear: z = A w + B c.
struct Segment {
    static constexpr std::int32_t none = -1;

    LinearMap a;
    LinearMap b;
    Wide wLimit;  ///< It holds while w and c are below these limits.
    Wide cLimit;
    std::uint32_t start = 0;  ///< Indices into the orbit.
    std::uint32_t end = 0;
    std::uint32_t down = 0;  ///< What starts here one stage down: a segment, or for the lowest stage an orbit point.
    std::int32_t up = none;  ///< What starts here one stage up.
};

/// Segments that cover the orbit from end to end.
using Stage = std::vector<Segment>;

/// A reference orbit with its stages of ever longer segments. The last stage is one segment. Nothing in it depends on
/// the view, so it lasts through a zoom.
struct Track {
    std::vector<OrbitPoint> orbit;
    std::vector<Stage> stages;

    [[nodiscard]] std::uint32_t length() const { return static_cast<std::uint32_t>(orbit.size() - 1); }
};

/// `tolerance` is the relative error allowed in a step. Julia sets have no c term. Returns no stages if stopped.
std::vector<Stage> buildStages(const std::vector<OrbitPoint>& orbit, Formula formula, bool julia, double tolerance,
                               const std::stop_token& stop);

}  // namespace descant::escape
