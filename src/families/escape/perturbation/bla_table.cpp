#include "families/escape/perturbation/bla_table.h"

namespace descant::escape {
namespace {

constexpr int longestFirstGroup = 16;
constexpr int longestGroup = 8;
/// A point whose reach is this much below that of the segment so far starts a new one. Close passes by 0 come once a
/// period, so the stages line up with the orbit's own periods.
constexpr double dipFactor = 0.125;
/// No segment takes offsets so large that a pixel could escape unseen.
constexpr double largestOffset = 0x1p-20;

class BlaLevelBuilder {
public:
    BlaLevelBuilder(const ReferenceOrbit& track, const Fractal& fractal, const PerturbedForm* form)
        : track_(track),
          formula_(fractal.formula),
          form_(form),
          julia_(!fractal.variesConstant()),
          tolerance_(fractal.tolerance() / (form == nullptr ? formula_.power - 1 : 2)) {}

    /// Joins `count` pieces, given by `pieceAt`, into groups of at most `longest`.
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
            // The first step is exact, so the start's reach counts only until there is a second piece.
            leastReach = ++pieces <= 2 ? reach : std::min(leastReach, reach);
        }
        return stage;
    }

    [[nodiscard]] BlaStep singleStep(std::uint32_t index) const {
        const Jacobian one = Jacobian::identity();
        return {one, julia_ || form_ != nullptr ? Jacobian{} : one, largestOffset, largestOffset, index, index + 1};
    }

private:
    /// `byC` is only what a segment's B leaves out.
    [[nodiscard]] Jacobians slopesAt(std::uint32_t index) const {
        return form_ == nullptr ? Jacobians{formula_.slopeAt(track_.orbit[index])}
                                : form_->slopesAt(track_.turnAt(index, *form_), track_.slotsAt(index, *form_));
    }

    /// The largest offset for which the step from this point is linear enough.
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
        // Where every piece is a deeper dip than the last, the stages would never end.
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
