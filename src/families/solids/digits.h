#pragma once

#include <string>

#include "scene/view/camera.h"

namespace descant::solids {

/// A point written out in a lattice's base, so that going down a level takes small numbers only.
///
/// Magnified `level` times, the point is in a unit cube of the whole-number grid. `fraction` is its place in that cube,
/// and the next level's cube is at base * this one + `digit(level)`.
class Digits {
public:
    Digits(const BigPoint& point, int base, long levels);

    /// The cube at level 0.
    [[nodiscard]] const glm::dvec3& whole() const { return whole_; }
    [[nodiscard]] glm::dvec3 digit(long level) const;
    [[nodiscard]] glm::dvec3 fraction(long level) const;

private:
    double base_;
    glm::dvec3 whole_{};
    std::array<std::string, 3> digits_;
};

}  // namespace descant::solids
