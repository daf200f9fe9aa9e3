#pragma once

#include "families/points/ifs/prepared_ifs.h"
#include "math/float_exp.h"

/// What decides which pieces of an overlong list stay.
namespace descant::points {

/// A blurred picture of an attractor of the plane, in the game's own coordinates. A piece that has the view on its
/// fringe will soon lose it, and a list that is drawn without regard to that can die out.
class CoarseDensity {
public:
    explicit CoarseDensity(const PreparedIfs& game);

    /// It is 1 on average, and never 0: a part that no probe has found may still be where the view is.
    [[nodiscard]] double at(glm::dvec2 point) const;
    /// The points that it was made from.
    [[nodiscard]] std::span<const glm::dvec2> probes() const { return probes_; }

private:
    static constexpr int side = 32;

    std::vector<glm::dvec2> probes_;
    std::array<std::array<double, side>, side> cells_{};
};

/// Chances that add up to about `kept`. They go by the root of what each piece promises to add to the picture, since
/// the tone shows faint pieces too.
std::vector<double> chancesToStay(std::span<const FloatExp> promises, double kept);

}  // namespace descant::points
