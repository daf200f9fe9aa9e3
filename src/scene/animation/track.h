#pragma once

#include "math/float_exp.h"
#include "scene/keyframes.h"

namespace descant {

/// The animation curve of one parameter, through the keyframes that set it. The Animation must outlive it, unchanged.
class Track {
public:
    Track(const Animation& animation, const Parameter& parameter);

    [[nodiscard]] bool empty() const { return knots_.empty(); }
    /// Returns the value at `time`, in seconds; beyond either end it is constant. The track must not be empty. For a
    /// coordinate, `scale` is the track of the view's radius or the camera's distance, if there is one. The coordinate
    /// then moves mostly while the view is wide, so that the target of a zoom stays on screen.
    [[nodiscard]] Value at(double time, const Track* scale = nullptr) const;

private:
    struct Knot {
        double time = 0;
        Ease ease = Ease::Linear;
        const Value* value = nullptr;
    };
    /// The fractions of a segment's path that lie behind and ahead. Either may be far too small for a double.
    struct PathFractions {
        FloatExp behind;
        FloatExp ahead;
    };

    /// A segment's duration. Segment n runs from knot n to knot n + 1.
    [[nodiscard]] double secondsOf(std::size_t segment) const {
        return knots_[segment + 1].time - knots_[segment].time;
    }
    /// The eased progress through a segment, from 0 to 1.
    [[nodiscard]] double progressAt(std::size_t segment, double time) const;
    /// The previous (side 0) or next (side 1) segment, if both are smooth. A track that ends where it began wraps.
    [[nodiscard]] std::optional<std::size_t> smoothNeighbour(std::size_t segment, int side) const;

    /// The mean change per second of each of the value's numbers. It is empty if they cannot be interpolated.
    [[nodiscard]] std::vector<double> ratesOf(std::size_t segment) const;
    /// Interpolates with a monotone cubic Hermite spline. Returns nothing if the segment is not eased that way.
    [[nodiscard]] std::optional<Value> smoothNumbersAt(std::size_t segment, double time) const;

    static FloatExp lengthAt(const Track* scale, double time);
    [[nodiscard]] PathFractions fractionsAt(std::size_t segment, double time, const Track* scale) const;
    /// The velocity at the start (side 0) or end (side 1) of a segment before smoothing, in scale lengths per second.
    [[nodiscard]] std::vector<FloatExp> velocityOf(std::size_t segment, int side, const Track* scale) const;
    [[nodiscard]] Value coordinatesAt(std::size_t segment, double time, const Track* scale) const;

    const Parameter* parameter_;
    std::vector<Knot> knots_;
};

}  // namespace descant
