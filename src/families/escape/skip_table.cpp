#include "families/escape/skip_table.h"

namespace descant::escape {
namespace {

constexpr int longestFirstGroup = 16;
constexpr int longestGroup = 8;
/// A point whose reach is this much below that of the segment so far starts a new one. Close passes by 0 come once a
/// period, so the stages line up with the orbit's own periods.
constexpr double dipFactor = 0.125;
/// No segment takes offsets so large that a pixel could escape unseen.
constexpr double largestOffset = 0x1p-20;

class StageBuilder {
public:
    StageBuilder(const std::vector<OrbitPoint>& orbit, Formula formula, bool julia, double tolerance)
        : orbit_(orbit), formula_(formula), julia_(julia), tolerance_(tolerance / (formula.power - 1)) {}

    /// Joins `count` pieces, given by `pieceAt`, into groups of at most `longest`.
    template <class PieceAt>
    [[nodiscard]] Stage join(std::size_t count, PieceAt pieceAt, int longest, double dip,
                             const std::stop_token& stop) const {
        Stage stage;
        int pieces = 0;
        Wide leastReach;
        for (std::uint32_t index = 0; index < count && !stop.stop_requested(); ++index) {
            const Segment& piece = pieceAt(index);
            const Wide reach = reachAt(piece.start);
            if (stage.empty() || pieces == longest || reach < leastReach * dip) {
                stage.push_back(piece);
                stage.back().down = index;
                pieces = 0;
            } else {
                append(stage.back(), piece, reach);
            }
            // The first step is exact, so the start's reach counts only until there is a second piece.
            leastReach = ++pieces <= 2 ? reach : std::min(leastReach, reach);
        }
        return stage;
    }

    [[nodiscard]] Segment singleStep(std::uint32_t index) const {
        const LinearMap one = LinearMap::identity();
        return {one, julia_ ? LinearMap{} : one, largestOffset, largestOffset, index, index + 1};
    }

private:
    /// The largest offset for which the step from this point is linear enough.
    [[nodiscard]] Wide reachAt(std::uint32_t index) const {
        const OrbitPoint& point = orbit_[index];
        const Wide reach = std::max(abs(point.re()), abs(point.im())) * tolerance_;
        if (formula_.fold != Fold::Absolute) return reach;
        return std::min(reach, std::min(abs(point.re()), abs(point.im())) / 4);
    }

    void append(Segment& segment, const Segment& next, Wide reach) const {
        const LinearMap slope = formula_.slopeAt(orbit_[next.start]);
        const bool single = next.end == next.start + 1;
        const Wide offsetLimit = single ? reach : std::min(reach, next.wLimit / slope.norm());
        const LinearMap onward = single ? slope : next.a * slope;
        segment.wLimit = std::min(segment.wLimit, offsetLimit / segment.a.norm());
        segment.a = onward * segment.a;
        if (!julia_) {
            segment.cLimit = std::min({segment.cLimit, next.cLimit, offsetLimit / segment.b.norm()});
            segment.b = onward * segment.b + next.b;
        }
        segment.end = next.end;
    }

    const std::vector<OrbitPoint>& orbit_;
    Formula formula_;
    bool julia_;
    double tolerance_;
};

}  // namespace

std::vector<Stage> buildStages(const std::vector<OrbitPoint>& orbit, Formula formula, bool julia, double tolerance,
                               const std::stop_token& stop) {
    const StageBuilder builder(orbit, formula, julia, tolerance);
    std::vector<Stage> stages;
    const auto singleStep = [&](std::uint32_t index) { return builder.singleStep(index); };
    stages.push_back(builder.join(orbit.size() - 1, singleStep, longestFirstGroup, dipFactor, stop));
    while (stages.back().size() > 1) {
        Stage& below = stages.back();
        const auto segmentBelow = [&](std::uint32_t index) -> const Segment& { return below[index]; };
        Stage stage = builder.join(below.size(), segmentBelow, longestGroup, dipFactor, stop);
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
