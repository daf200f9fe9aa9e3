#pragma once

#include <string>

#include "scene/view/camera.h"

namespace descant::solids {

/// A 3D point written as digits in a self-similar solid's base, so that going down a level needs only small numbers.
///
/// Scaled by base^level, the point lies in a unit cube of the integer grid. `fraction(level)` is its position in that
/// cube, and the next level's cube is at base * this cube + `digit(level)`.
class Digits {
public:
    Digits(const BigPoint& point, int base, long levels);  ///< `base` is 2 to 10; the last level is `levels`.

    /// Returns the lowest corner of the cube at level 0.
    [[nodiscard]] const glm::dvec3& integerPart() const { return integerPart_; }
    [[nodiscard]] glm::dvec3 digit(long level) const;     ///< Each part is from 0 to base - 1.
    [[nodiscard]] glm::dvec3 fraction(long level) const;  ///< Each part is from 0 to 1.

private:
    double base_;
    glm::dvec3 integerPart_{};
    std::array<std::string, 3> digits_;
};

}  // namespace descant::solids
