#include "families/escape/perturbation/bla_table.h"

namespace descant::escape {
namespace {

constexpr int longestFirstGroup = 16;  // In one step of the lowest level.
constexpr int longestGroup = 8;  // In one step of a higher level.
/// A point starts a new BLA step if its validity radius is below this fraction of the least one in the step so far.
/// Close passes by 0 come once a period, so the levels line up with the orbit's own periods.
constexpr double dipFactor = 0.125;
/// The cap on a validity radius, so that no pixel can escape unnoticed inside a BLA step.
constexpr double largestOffset = 0x1p-20;

/// Builds the levels of a BLA table, each by merging neighbouring steps of the level below.
class BlaLevelBuilder {
public:
    BlaLevelBuilder(const ReferenceOrbit& track, const Fractal& fractal, const PerturbedForm* form)
        : track_(track),
          formula_(fractal.formula),
          form_(form),
          julia_(!fractal.variesConstant()),
          tolerance_(fractal.tolerance() / (form == nullptr ? formula_.power - 1 : 2)) {}

    /// Builds a level by merging runs of up to `maxPieces` of the `count` shorter steps that `pieceAt` returns.
    template <class PieceAt>
    [[nodiscard]] BlaLevel join(std::size_t count, PieceAt pieceAt, int longest, double dip,
                                const std::stop_token& stop) const {
        BlaLevel stage;
        int pieces = 0;
        FloatExp leastReach;
        for (std::uint32_t index = 0; index < count && !stop.stop_requested(); ++index) {
            const BlaStep& piece = pieceAt(index);
            const Jacobians slopes = slopesAt(piece.start);
            const FloatExp reach = reachAt(piece.start, slopes);
            if (stage.empty() || pieces == longest || reach < leastReach * dip) {
                stage.push_back(piece);
                stage.back().down = index;
                pieces = 0;
            } else {
                append(stage.back(), piece, slopes, reach);
            }
            // The first iteration is exact, so the first piece's radius counts only until there is a second piece.
            leastReach = ++pieces <= 2 ? reach : std::min(leastReach, reach);
        }
        return stage;
    }

    /// The step of one iteration, from which the lowest level is merged.
    [[nodiscard]] BlaStep singleStep(std::uint32_t index) const {
        const Jacobian one = Jacobian::identity();
        return {one, julia_ || form_ != nullptr ? Jacobian{} : one, largestOffset, largestOffset, index, index + 1};
    }

private:
    /// The derivatives of one iteration. `byC` is zero for a built-in formula, whose single step has it in B.
    [[nodiscard]] Jacobians slopesAt(std::uint32_t index) const {
        return form_ == nullptr ? Jacobians{formula_.slopeAt(track_.orbit[index])}
                                : form_->slopesAt(track_.turnAt(index, *form_), track_.slotsAt(index, *form_));
    }

    /// The largest offset for which the iteration from this point is linear within the tolerance, and crosses no fold.
    [[nodiscard]] FloatExp reachAt(std::uint32_t index, const Jacobians& slopes) const {
        if (form_ != nullptr) {
            const FloatExp allowed = slopes.byZ.leastGain() * tolerance_;
            return std::min<FloatExp>(
                form_->reachAt(track_.turnAt(index, *form_), track_.slotsAt(index, *form_), allowed), largestOffset);
        }
        const OrbitPoint& point = track_.orbit[index];
        const FloatExp reach = std::max(abs(point.re()), abs(point.im())) * tolerance_;
        if (formula_.fold != Fold::Absolute) return reach;
        return std::min(reach, std::min(abs(point.re()), abs(point.im())) / 4);
    }

    /// Extends `bla` by `next`, whose exact first iteration is linearised as J: A = A' J A and B = A' J B + B'. The
    /// radii shrink so that the offset is still within `radius`, and within the radii of `next`, when it gets there.
    void append(BlaStep& segment, const BlaStep& next, const Jacobians& slopes, FloatExp reach) const {
        const Jacobian& slope = slopes.byZ;
        const bool single = next.end == next.start + 1;
        const FloatExp offsetLimit = single ? reach : std::min(reach, next.wLimit / slope.norm());
        const Jacobian onward = single ? slope : next.a * slope;
        segment.wLimit = std::min(segment.wLimit, offsetLimit / segment.a.norm());
        segment.a = onward * segment.a;
        if (!julia_) {
            segment.cLimit = std::min({segment.cLimit, next.cLimit, offsetLimit / segment.b.norm()});
            segment.b = onward * segment.b + next.b;
        }
        if (!julia_ && form_ != nullptr) {
            segment.cLimit = std::min({segment.cLimit, reach, next.wLimit / slopes.byC.norm()});
            segment.b = segment.b + next.a * slopes.byC;
        }
        segment.end = next.end;
    }

    const ReferenceOrbit& track_;
    const Formula& formula_;
    const PerturbedForm* form_;
    bool julia_;
    double tolerance_;
};

}  // namespace

std::vector<BlaLevel> buildStages(const ReferenceOrbit& track, const Fractal& fractal, const PerturbedForm* form,
                                  const std::stop_token& stop) {
    const BlaLevelBuilder builder(track, fractal, form);
    std::vector<BlaLevel> stages;
    const auto singleStep = [&](std::uint32_t index) { return builder.singleStep(index); };
    stages.push_back(builder.join(track.length(), singleStep, longestFirstGroup, dipFactor, stop));
    while (stages.back().size() > 1) {
        BlaLevel& below = stages.back();
        const auto segmentBelow = [&](std::uint32_t index) -> const BlaStep& { return below[index]; };
        BlaLevel stage = builder.join(below.size(), segmentBelow, longestGroup, dipFactor, stop);
        // If each piece has a much smaller radius than the last, levels would never shrink, so merge in pairs.
        if (4 * stage.size() > 3 * below.size()) stage = builder.join(below.size(), segmentBelow, 2, 0, stop);
        for (std::size_t index = 0; index < stage.size(); ++index) {
            below[stage[index].down].up = static_cast<std::int32_t>(index);
        }
        stages.push_back(std::move(stage));
    }
    if (stop.stop_requested()) stages.clear();
    return stages;
}

}  // namespace descant::escape
