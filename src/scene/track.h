#pragma once

#include "math/float_exp.h"
#include "scene/animation.h"

namespace descant {

/// One parameter's way through the keyframes that name it. The animation must outlive it.
class Track {
public:
    Track(const Animation& animation, const Parameter& parameter);

    [[nodiscard]] bool empty() const { return knots_.empty(); }
    /// `scale` is the radius or the distance that a coordinate is seen at, if that has a track. The coordinate then
    /// moves while the view is wide, so that the target of a zoom stays on screen.
    [[nodiscard]] Value at(double time, const Track* scale = nullptr) const;

private:
    struct Knot {
        double time = 0;
        Ease ease = Ease::Linear;
        const Value* value = nullptr;
    };
    /// The shares of a leg that lie behind and ahead. Either may be far below the range of doubles.
    struct Shares {
        FloatExp behind;
        FloatExp ahead;
    };

    /// A leg runs from the knot of its number to the next.
    [[nodiscard]] double secondsOf(std::size_t leg) const { return knots_[leg + 1].time - knots_[leg].time; }
    [[nodiscard]] double progressAt(std::size_t leg, double time) const;
    /// The leg before (side 0) or after (1), if both are smooth. A track that ends where it began is a loop.
    [[nodiscard]] std::optional<std::size_t> smoothNeighbour(std::size_t leg, int side) const;

    [[nodiscard]] std::vector<double> slopesOf(std::size_t leg) const;
    [[nodiscard]] std::optional<Value> smoothNumbersAt(std::size_t leg, double time) const;

    static FloatExp lengthAt(const Track* scale, double time);
    [[nodiscard]] Shares sharesAt(std::size_t leg, double time, const Track* scale) const;
    /// At an end of a straight leg, in lengths of the scale for each second.
    [[nodiscard]] std::vector<FloatExp> velocityOf(std::size_t leg, int side, const Track* scale) const;
    [[nodiscard]] Value coordinatesAt(std::size_t leg, double time, const Track* scale) const;

    const Parameter* parameter_;
    std::vector<Knot> knots_;
};

}  // namespace descant
