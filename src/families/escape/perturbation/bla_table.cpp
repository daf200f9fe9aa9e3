#include "families/escape/perturbation/bla_table.h"

namespace descant::escape {
namespace {

constexpr int maxIterationsMerged = 16;  // In one step of the lowest level.
constexpr int maxStepsMerged = 8;        // In one step of a higher level.
/// A point starts a new BLA step if its validity radius is below this fraction of the least one in the step so far.
/// Close passes by 0 come once a period, so the levels line up with the orbit's own periods.
constexpr double splitFactor = 0.125;
/// The cap on a validity radius, so that no pixel can escape unnoticed inside a BLA step.
constexpr double maxRadius = 0x1p-20;

/// Builds the levels of a BLA table, each by merging neighbouring steps of the level below.
class BlaLevelBuilder {
public:
    BlaLevelBuilder(const ReferenceOrbit& orbit, const Fractal& fractal, const PerturbedForm* form)
        : orbit_(orbit),
          formula_(fractal.formula),
          form_(form),
          hasFixedC_(!fractal.hasVaryingC()),
          tolerance_(fractal.tolerance() / (form == nullptr ? formula_.power - 1 : 2)) {}

    /// Builds a level by merging runs of up to `maxPieces` of the `count` shorter steps that `pieceAt` returns.
    template <class PieceAt>
    [[nodiscard]] BlaLevel buildLevel(std::size_t count, PieceAt pieceAt, int maxPieces, double splitBelow,
                                      const std::stop_token& stop) const {
        BlaLevel blaLevel;
        int pieces = 0;
        FloatExp minRadius;
        for (std::uint32_t index = 0; index < count && !stop.stop_requested(); ++index) {
            const BlaStep& piece = pieceAt(index);
            const Jacobians jacobians = jacobiansAt(piece.start);
            const FloatExp radius = validityRadiusAt(piece.start, jacobians);
            if (blaLevel.empty() || pieces == maxPieces || radius < minRadius * splitBelow) {
                blaLevel.push_back(piece);
                blaLevel.back().down = index;
                pieces = 0;
            } else {
                merge(blaLevel.back(), piece, jacobians, radius);
            }
            // The first iteration is exact, so the first piece's radius counts only until there is a second piece.
            minRadius = ++pieces <= 2 ? radius : std::min(minRadius, radius);
        }
        return blaLevel;
    }

    /// The step of one iteration, from which the lowest level is merged.
    [[nodiscard]] BlaStep singleStep(std::uint32_t index) const {
        const Jacobian one = Jacobian::identity();
        return {one, hasFixedC_ || form_ != nullptr ? Jacobian{} : one, maxRadius, maxRadius, index, index + 1};
    }

private:
    /// The derivatives of one iteration. `byC` is zero for a built-in formula, whose single step has it in B.
    [[nodiscard]] Jacobians jacobiansAt(std::uint32_t index) const {
        return form_ == nullptr
                   ? Jacobians{formula_.jacobianAt(orbit_.points[index])}
                   : form_->jacobiansAt(orbit_.phaseAt(index, *form_), orbit_.coefficientsAt(index, *form_));
    }

    /// The largest offset for which the iteration from this point is linear within the tolerance, and crosses no fold.
    [[nodiscard]] FloatExp validityRadiusAt(std::uint32_t index, const Jacobians& jacobians) const {
        if (form_ != nullptr) {
            const FloatExp allowed = jacobians.byZ.minSingularValue() * tolerance_;
            return std::min<FloatExp>(
                form_->validityRadiusAt(orbit_.phaseAt(index, *form_), orbit_.coefficientsAt(index, *form_), allowed),
                maxRadius);
        }
        const OrbitPoint& point = orbit_.points[index];
        const FloatExp radius = std::max(abs(point.re()), abs(point.im())) * tolerance_;
        if (formula_.fold != Fold::Absolute) return radius;
        return std::min(radius, std::min(abs(point.re()), abs(point.im())) / 4);
    }

    /// Extends `bla` by `next`, whose exact first iteration is linearised as J: A = A' J A and B = A' J B + B'. The
    /// radii shrink so that the offset is still within `radius`, and within the radii of `next`, when it gets there.
    void merge(BlaStep& bla, const BlaStep& next, const Jacobians& jacobians, FloatExp radius) const {
        const Jacobian& derivative = jacobians.byZ;
        const bool single = next.end == next.start + 1;
        const FloatExp offsetRadius = single ? radius : std::min(radius, next.wRadius / derivative.norm());
        const Jacobian onward = single ? derivative : next.a * derivative;
        bla.wRadius = std::min(bla.wRadius, offsetRadius / bla.a.norm());
        bla.a = onward * bla.a;
        if (!hasFixedC_) {
            bla.cRadius = std::min({bla.cRadius, next.cRadius, offsetRadius / bla.b.norm()});
            bla.b = onward * bla.b + next.b;
        }
        if (!hasFixedC_ && form_ != nullptr) {
            bla.cRadius = std::min({bla.cRadius, radius, next.wRadius / jacobians.byC.norm()});
            bla.b = bla.b + next.a * jacobians.byC;
        }
        bla.end = next.end;
    }

    const ReferenceOrbit& orbit_;
    const Formula& formula_;
    const PerturbedForm* form_;
    bool hasFixedC_;
    double tolerance_;
};

}  // namespace

std::vector<BlaLevel> buildBlaTable(const ReferenceOrbit& orbit, const Fractal& fractal, const PerturbedForm* form,
                                    const std::stop_token& stop) {
    const BlaLevelBuilder builder(orbit, fractal, form);
    std::vector<BlaLevel> blaLevels;
    const auto singleStep = [&](std::uint32_t index) { return builder.singleStep(index); };
    blaLevels.push_back(builder.buildLevel(orbit.length(), singleStep, maxIterationsMerged, splitFactor, stop));
    while (blaLevels.back().size() > 1) {
        BlaLevel& below = blaLevels.back();
        const auto stepBelow = [&](std::uint32_t index) -> const BlaStep& { return below[index]; };
        BlaLevel blaLevel = builder.buildLevel(below.size(), stepBelow, maxStepsMerged, splitFactor, stop);
        // If each piece has a much smaller radius than the last, levels would never shrink, so merge in pairs.
        if (4 * blaLevel.size() > 3 * below.size()) blaLevel = builder.buildLevel(below.size(), stepBelow, 2, 0, stop);
        for (std::size_t index = 0; index < blaLevel.size(); ++index) {
            below[blaLevel[index].down].up = static_cast<std::int32_t>(index);
        }
        blaLevels.push_back(std::move(blaLevel));
    }
    if (stop.stop_requested()) blaLevels.clear();
    return blaLevels;
}

}  // namespace descant::escape
