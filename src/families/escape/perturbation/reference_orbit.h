#pragma once

#include <cstdint>
#include <vector>

#include "families/escape/custom/perturbed_form.h"
#include "families/escape/model/formula.h"

namespace descant::escape {

/// One step of bivariate linear approximation (BLA), which takes a pixel across many iterations at once.
///
/// Z is the reference's point, and z and c are the pixel's offsets. Unlike in plain BLA, the first iteration is exact,
/// w = f(Z + z) - f(Z), so a step may start near 0 or a fold. The rest is linear: z = A w + B c. The c term of the
/// first iteration is part of w for a custom formula, and part of B for a built-in one.
struct BlaStep {
    static constexpr std::int32_t none = -1;

    Jacobian a;
    Jacobian b;
    FloatExp wRadius;  ///< The step is valid while |w| < wRadius and |c| < cRadius.
    FloatExp cRadius;
    std::uint32_t start = 0;  ///< The step goes from orbit point `start` to orbit point `end`.
    std::uint32_t end = 0;
    std::uint32_t down = 0;  ///< The step that starts here one level down; on the lowest level, the point.
    std::int32_t up = none;  ///< The step that starts here one level up, if there is one.
};

/// One level of the BLA table: consecutive steps that cover the orbit from end to end.
using BlaLevel = std::vector<BlaStep>;

/// A reference orbit for perturbation, with its BLA table. Each level has longer steps than the one before, and one
/// step of the last spans the whole orbit. Nothing here depends on the view, so it is reused throughout a zoom.
struct ReferenceOrbit {
    /// Each is relative to its nearest rebase point: 0, or a custom formula's critical point. Never empty.
    std::vector<OrbitPoint> points;
    std::vector<BlaLevel> blaLevels;

    // The remaining members are for custom formulas.
    std::vector<std::uint16_t> rebasePointIndices;  ///< Each point's, in CustomPerturbation::rebasePoints.
    std::vector<ComplexExp> coefficients;           ///< PerturbedForm::coefficientCount values for each step.
    std::size_t firstPhase = 0;                     ///< Which of the formulas that take turns comes first.
    /// True if the orbit stops in the step after its last point. Pixels take that step by direct iteration.
    bool endsDirectly = false;
    /// True if the orbit stops in its first step, so that no pixel follows it.
    bool stopsAtOnce = false;

    [[nodiscard]] std::uint32_t length() const { return static_cast<std::uint32_t>(points.size() - 1); }
    [[nodiscard]] std::size_t rebasePointIndexAt(std::size_t index) const {
        return rebasePointIndices.empty() ? 0 : rebasePointIndices[index];
    }
    [[nodiscard]] std::size_t phaseAt(std::size_t index, const PerturbedForm& form) const {
        return (firstPhase + index) % form.phases.size();
    }
    [[nodiscard]] const ComplexExp* coefficientsAt(std::size_t index, const PerturbedForm& form) const {
        return coefficients.data() + index * form.coefficientCount;
    }
};

}  // namespace descant::escape
