#pragma once

#include <cstdint>
#include <vector>

#include "families/escape/formula.h"
#include "families/escape/typed/perturbed_form.h"

namespace descant::escape {

/// A stretch of a reference orbit that a pixel crosses in one step. The pixel takes the first step exactly,
/// w = f(Z + z) - f(Z), so a segment may start beside 0 or a fold. The rest is linear: z = A w + B c. A typed formula's
/// first step has its c in w; the tuned formulas' has it in B.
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
    /// Each point is measured from its nearest centre. The tuned formulas have only one, 0.
    std::vector<OrbitPoint> orbit;
    std::vector<Stage> stages;

    // The rest is for typed formulas.
    std::vector<std::uint16_t> centres;  ///< Of each point.
    std::vector<WideComplex> slots;      ///< The perturbed form's width of them for each step.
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
    [[nodiscard]] const WideComplex* slotsAt(std::size_t index, const PerturbedForm& form) const {
        return slots.data() + index * form.width;
    }
};

}  // namespace descant::escape
