#pragma once

#include <cstdint>
#include <vector>

#include "families/escape/custom/perturbed_form.h"
#include "families/escape/perturbation/bla_level.h"
#include "families/escape/perturbation/orbit_points.h"

namespace descant::escape {

/// A reference orbit for perturbation, with its BLA table. Each level has longer steps than the one before, and one
/// step of the last spans the whole orbit. Nothing here depends on the view, so it is reused throughout a zoom. A copy
/// shares nearly all of its memory with the original.
struct ReferenceOrbit {
    /// Each is relative to its nearest rebase point: 0, or a custom formula's critical point. Never empty.
    OrbitPoints points;
    std::vector<BlaLevel> blaLevels;

    // The remaining members are for custom formulas.
    ChunkedVector<std::uint16_t> rebasePointIndices;  ///< Each point's, in CustomPerturbation::rebasePoints.
    ChunkedVector<ComplexExp> coefficients;           ///< A row of PerturbedForm::coefficientCount for each step.
    std::size_t firstPhase = 0;                       ///< Which of the formulas that take turns comes first.
    /// True if the orbit stops in the step after its last point. Pixels take that step by direct iteration.
    bool endsDirectly = false;
    /// True if the orbit stops in its first step, so that no pixel follows it.
    bool stopsAtOnce = false;

    [[nodiscard]] std::size_t length() const { return points.size() - 1; }
    [[nodiscard]] std::size_t rebasePointIndexAt(std::size_t index) const {
        return rebasePointIndices.empty() ? 0 : rebasePointIndices[index];
    }
    [[nodiscard]] std::size_t phaseAt(std::size_t index, const PerturbedForm& form) const {
        return (firstPhase + index) % form.phases.size();
    }
    /// The memory that the orbit and its table take.
    [[nodiscard]] std::size_t bytes() const {
        std::size_t sum = points.bytes() + rebasePointIndices.bytes() + coefficients.bytes();
        for (const BlaLevel& level : blaLevels) sum += level.steps.bytes() + level.conjugates.bytes();
        return sum;
    }
};

}  // namespace descant::escape
