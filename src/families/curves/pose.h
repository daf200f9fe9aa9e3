#pragma once

#include <array>
#include <glm/glm.hpp>

#include "math/big_float.h"

namespace descant::curves {

/// A turtle's position and frame, which is also the affine transform from its local space to its parent's. The columns
/// of `axes` are one step ahead, one to the left and one upwards.
struct Pose {
    glm::dvec3 position{0};
    glm::dmat3 axes{1};

    [[nodiscard]] glm::dvec3 operator()(const glm::dvec3& point) const { return position + axes * point; }
    [[nodiscard]] const Pose& rounded() const { return *this; }  ///< Lets templates treat Pose and BigPose alike.
    [[nodiscard]] Pose withAxesOf(const Pose& other) const { return {position, other.axes}; }
    /// The pose, at half the scale, whose step ahead is the first or second half of this one's.
    [[nodiscard]] Pose half(bool second) const { return {position + axes[0] * (second ? 0.5 : 0), axes / 2.0}; }

    friend Pose operator*(const Pose& outer, const Pose& inner) {
        return {outer(inner.position), outer.axes * inner.axes};
    }
};

/// A Pose in arbitrary precision, for deep zooms and high orders.
struct BigPose {
    using Vector = std::array<BigFloat, 3>;

    BigPose(const Pose& pose, long bits);  ///< `bits` is the precision of every number.

    /// A rotation of axis `from` towards axis `to` (0 ahead, 1 left, 2 up). Multiples of 90 degrees are exact.
    static BigPose rotation(std::size_t from, std::size_t to, const BigFloat& degrees, long bits);
    static BigPose scaling(const BigFloat& factor, long bits);

    [[nodiscard]] long bits() const { return position[0].bits(); }
    [[nodiscard]] Pose rounded() const;  ///< The same pose in doubles.
    [[nodiscard]] BigPose withAxesOf(const BigPose& other) const;
    [[nodiscard]] BigPose half(bool second) const { return *this * BigPose(Pose{}.half(second), bits()); }

    friend BigPose operator*(const BigPose& outer, const BigPose& inner);  ///< Has the precision of `outer`.

    Vector position;
    std::array<Vector, 3> axes;
};

}  // namespace descant::curves
