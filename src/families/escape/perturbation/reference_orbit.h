#pragma once

#include <cstdint>
#include <vector>

#include "families/escape/custom/perturbed_form.h"
#include "families/escape/model/formula.h"

namespace descant::escape {

/// A stretch of a reference orbit that a pixel crosses in one step. The pixel takes the first step exactly,
/// w = f(Z + z) - f(Z), so a segment may start beside 0 or a fold. The rest is linear: z = A w + B c. A typed formula's
/// first step has its c in w; the tuned formulas' has it in B.
struct BlaStep {
    static constexpr std::int32_t none = -1;

    Jacobian a;
    Jacobian b;
    FloatExp wLimit;  ///< It holds while w and c are below these limits.
    FloatExp cLimit;
    std::uint32_t start = 0;  ///< Indices into the orbit.
    std::uint32_t end = 0;
    std::uint32_t down = 0;  ///< What starts here one stage down: a segment, or for the lowest stage an orbit point.
    std::int32_t up = none;  ///< What starts here one stage up.
};

/// Segments that cover the orbit from end to end.
using BlaLevel = std::vector<BlaStep>;

/// A reference orbit with its stages of ever longer segments. The last stage is one segment. Nothing in it depends on
/// the view, so it lasts through a zoom.
struct ReferenceOrbit {
    /// Each point is measured from its nearest centre. The tuned formulas have only one, 0.
    std::vector<OrbitPoint> orbit;
    std::vector<BlaLevel> stages;

    // The rest is for typed formulas.
    std::vector<std::uint16_t> centres;  ///< Of each point.
    std::vector<ComplexExp> slots;       ///< The perturbed form's width of them for each step.
    std::size_t firstTurn = 0;
    /// The orbit stops at its next step, which pixels take directly.
    bool endsDirectly = false;
    /// It stops at its first step, so no pixel enters it.
    bool stopsAtOnce = false;

    [[nodiscard]] std::uint32_t length() const { return static_cast<std::uint32_t>(orbit.size() - 1); }
    [[nodiscard]] std::size_t centreAt(std::size_t index) const { return centres.empty() ? 0 : centres[index]; }
    [[nodiscard]] std::size_t turnAt(std::size_t index, const PerturbedForm& form) const {
        return (firstTurn + index) % form.turns.size();
    }
    [[nodiscard]] const ComplexExp* slotsAt(std::size_t index, const PerturbedForm& form) const {
        return slots.data() + index * form.width;
    }
};

}  // namespace descant::escape
