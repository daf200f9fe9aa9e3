#pragma once

#include <optional>
#include <vector>

#include "math/float_exp.h"
#include "music/orbit_sequence.h"

namespace descant::escape {

/// Finds the minibrot that a bounded orbit belongs to, and keeps one sample for each of its laps.
class CloseReturns {
public:
    /// Call it at every step from 0. `image` is the radius of the view's image there.
    void add(const ComplexExp& point, FloatExp image);

    /// The returns, scaled to about 1. `period` is the whole orbit's, if it has settled. Nothing if there is no
    /// minibrot, or the whole cycle is short enough to be a riff itself.
    [[nodiscard]] std::optional<OrbitSequence> passage(std::optional<long long> period) const;

private:
    struct Point {
        float re = 0;
        float im = 0;
        std::int32_t exponent = 0;
    };
    /// A step that came nearer to 0 than any before.
    struct Record {
        std::size_t step = 0;
        bool inView = false;
    };

    /// Whether every multiple of `lap` is much nearer to 0 than any other step.
    [[nodiscard]] bool standsApart(std::size_t lap) const;

    /// In units of 2^unit.
    [[nodiscard]] glm::dvec3 placeAt(std::size_t step, std::int64_t unit) const;

    std::vector<Point> points_;
    std::vector<Record> records_;
    FloatExp nearest_ = 1e9;
};

}  // namespace descant::escape
