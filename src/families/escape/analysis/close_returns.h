#pragma once

#include <optional>
#include <vector>

#include "math/float_exp.h"
#include "music/orbit_sequence.h"

namespace descant::escape {

/// Finds the minibrot (small copy of the set) that a bounded orbit belongs to, and its returns near 0, one per period.
class CloseReturns {
public:
    /// Call it at every step from 0. `imageRadius` is the radius of the region that the view is mapped to by then.
    void add(const ComplexExp& point, FloatExp imageRadius);

    /// The close returns, scaled to about 1. `period` is that of the whole orbit, if it has settled. Returns nothing if
    /// there is no minibrot, or if `period` is at most 64, so that the whole cycle can be played itself.
    [[nodiscard]] std::optional<OrbitSequence> sequence(std::optional<long long> period) const;

private:
    struct Point {
        float re = 0;
        float im = 0;
        std::int32_t exponent = 0;
    };
    /// A step that came much nearer to 0 than any before it, and so is a candidate for the minibrot's period.
    struct Record {
        std::size_t step = 0;
        bool inView = false;
    };

    /// True if the orbit is much nearer to 0 at every multiple of `minibrotPeriod` than at any other step.
    [[nodiscard]] bool hasCloseReturns(std::size_t minibrotPeriod) const;

    /// The orbit's point at `step`, in units of 2^unit.
    [[nodiscard]] glm::dvec3 positionAt(std::size_t step, std::int64_t unit) const;

    std::vector<Point> points_;
    std::vector<Record> records_;
    FloatExp nearest_ = 1e9;
};

}  // namespace descant::escape
