#include "families/curves/measures.h"

#include "families/common/box_count.h"
#include "families/curves/framing.h"
#include "families/curves/lsystem.h"
#include "families/curves/traverse.h"
#include "scene/types/exact.h"

namespace descant::curves {
namespace {

/// If the last generation made fewer lines than this, as in a spiral, all lines are counted.
constexpr double fewestYoung = 8;

/// Marks the boxes that the curve touches. The projector must map the smallest box to one pixel.
class BoxMarker final : public TurtleVisitor {
public:
    BoxMarker(BoxCount& boxes, bool takesAll) : boxes_(boxes), takesAll_(takesAll) {}

    void line(const glm::dvec3& from, const glm::dvec3& to, const SegmentAttributes& traits) override {
        if (!takesAll_ && !traits.isYoung) return;
        const int points = 1 + static_cast<int>(4 * glm::distance(from, to));
        for (int point = 0; point < points; ++point) boxes_.add(glm::mix(from, to, (point + 0.5) / points));
    }
    void shape(std::span<const glm::dvec3> corners, const SegmentAttributes& traits) override {
        for (std::size_t at = 0; at < corners.size(); ++at)
            line(corners[at], corners[(at + 1) % corners.size()], traits);
    }
    void speck(const glm::dvec3& centre, double /*area*/, const SegmentAttributes& traits) override {
        line(centre, centre, traits);
    }

private:
    BoxCount& boxes_;
    bool takesAll_;
};

/// log2 of the drawing's diameter divided by the mean length of the last generation's lines.
double finenessOf(const InstanceGraph& figure) {
    const Subtree& root = figure.root();
    return root.youngLength > 0 ? std::log2(2 * root.ball.radius * root.youngLines / root.youngLength) : 0;
}

/// Raises the order until the lines are shorter than the smallest box, since any curve is straight below the length of
/// its lines. If that never happens, returns the graph at the scene's own order.
std::shared_ptr<const InstanceGraph> refined(const Scene& scene, int halvings, const std::stop_token& stop) {
    constexpr int highestOrder = 64;
    auto given = InstanceGraph::of(scene, stop);
    for (auto figure = given; figure; figure = InstanceGraph::of(scene, figure->order * 5 / 4 + 2, halvings, stop)) {
        if (figure->root().youngLines >= fewestYoung && finenessOf(*figure) > halvings + 1) return figure;
        if (figure->order >= highestOrder || figure->isCutShort) break;
    }
    return given;
}

std::optional<Measurement> countBoxes(const Scene& scene, const std::stop_token& stop) {
    const int dimensions = isSpatial(scene) ? 3 : 2;
    const auto fine = refined(scene, BoxCount::mostHalvings(dimensions), stop);
    if (!fine) return std::nullopt;
    const InstanceGraph& figure = *fine;
    const Box bounds = boundsOf(figure, {}, 1);
    const double side = 2.004 * std::max({bounds.halves().x, bounds.halves().y, bounds.halves().z});
    if (!(side > 0)) return std::nullopt;
    const bool takesAll = figure.root().youngLines < fewestYoung;
    for (int halvings = BoxCount::mostHalvings(dimensions); halvings >= 4; --halvings) {
        const double scale = std::exp2(halvings) / side;
        Projector lens(BigPose({(side * 1e-3 - bounds.low) * scale, glm::dmat3(scale)}, figure.bits));
        lens.finest = 0.25;
        if (!fitsIn(2e7, figure, lens)) continue;
        BoxCount boxes({glm::dvec3(0), glm::dvec3(std::exp2(halvings))}, dimensions, halvings);
        BoxMarker marker(boxes, takesAll);
        walk(figure, lens, marker, stop);
        return boxes.measure();
    }
    return std::nullopt;
}

/// The similarity dimension: how log(line count) grows with log(size / line length), if that converges at high orders.
std::optional<Measurement> similarityOf(const Scene& scene, const std::stop_token& stop) {
    if (LSystem(scene).isRandom()) return std::nullopt;
    std::vector<glm::dvec2> logs;
    for (const int order : {36, 48, 60}) {
        const auto figure = InstanceGraph::of(scene, order, 0, stop);
        if (!figure || figure->isCutShort) return std::nullopt;
        const Subtree& root = figure->root();
        logs.emplace_back(std::log(root.ball.radius * root.youngLines / root.youngLength), std::log(root.youngLines));
    }
    const glm::dvec2 early = logs[1] - logs[0];
    const glm::dvec2 late = logs[2] - logs[1];
    const bool settles = late.x > 1 && late.y > 1 && std::abs(early.y / early.x - late.y / late.x) < 2e-4;
    return settles ? std::optional(Measurement{"similarity_dimension", roundedValue(late.y / late.x, 5)})
                   : std::nullopt;
}

}  // namespace

std::vector<Measurement> measuresOf(const Scene& scene, const std::stop_token& stop) {
    std::vector<Measurement> measures;
    for (const auto& measure : {similarityOf(scene, stop), countBoxes(scene, stop)}) {
        if (measure) measures.push_back(*measure);
    }
    return measures;
}

}  // namespace descant::curves
