#include "families/curves/measures.h"

#include "families/common/box_count.h"
#include "families/curves/framing.h"
#include "families/curves/lsystem.h"
#include "families/curves/traverse.h"
#include "scene/types/exact.h"

namespace descant::curves {
namespace {

/// If the last generation made fewer lines than this, as in a spiral, all lines are counted.
constexpr double minNewestLines = 8;

/// Marks the boxes that the curve touches. The projector must map the smallest box to one pixel.
class BoxMarker final : public TurtleVisitor {
public:
    BoxMarker(BoxCount& boxes, bool countsAll) : boxes_(boxes), countsAll_(countsAll) {}

    void line(const glm::dvec3& from, const glm::dvec3& to, const SegmentAttributes& attributes) override {
        if (!countsAll_ && !attributes.isNewest) return;
        const int points = 1 + static_cast<int>(4 * glm::distance(from, to));
        for (int point = 0; point < points; ++point) boxes_.add(glm::mix(from, to, (point + 0.5) / points));
    }
    void shape(std::span<const glm::dvec3> corners, const SegmentAttributes& attributes) override {
        for (std::size_t at = 0; at < corners.size(); ++at)
            line(corners[at], corners[(at + 1) % corners.size()], attributes);
    }
    void speck(const glm::dvec3& centre, double /*area*/, const SegmentAttributes& attributes) override {
        line(centre, centre, attributes);
    }

private:
    BoxCount& boxes_;
    bool countsAll_;
};

/// log2 of the drawing's diameter divided by the mean length of the last generation's lines.
double detailBitsOf(const InstanceGraph& graph) {
    const Subtree& root = graph.root();
    return root.newestLength > 0 ? std::log2(2 * root.bounds.radius * root.newestLines / root.newestLength) : 0;
}

/// Raises the order until the lines are shorter than the smallest box, since any curve is straight below the length of
/// its lines. If that never happens, returns the graph at the scene's own order.
std::shared_ptr<const InstanceGraph> refined(const Scene& scene, int halvings, const std::stop_token& stop) {
    constexpr int maxOrder = 64;
    auto original = InstanceGraph::of(scene, stop);
    for (auto graph = original; graph; graph = InstanceGraph::of(scene, graph->order * 5 / 4 + 2, halvings, stop)) {
        if (graph->root().newestLines >= minNewestLines && detailBitsOf(*graph) > halvings + 1) return graph;
        if (graph->order >= maxOrder || graph->isOrderLowered) break;
    }
    return original;
}

std::optional<Measurement> countBoxes(const Scene& scene, const std::stop_token& stop) {
    const int dimensions = isSpatial(scene) ? 3 : 2;
    const auto fine = refined(scene, BoxCount::maxHalvings(dimensions), stop);
    if (!fine) return std::nullopt;
    const InstanceGraph& graph = *fine;
    const Box bounds = boundsOf(graph, {}, 1);
    const double side = 2.004 * std::max({bounds.halfSize().x, bounds.halfSize().y, bounds.halfSize().z});
    if (!(side > 0)) return std::nullopt;
    const bool countsAll = graph.root().newestLines < minNewestLines;
    for (int halvings = BoxCount::maxHalvings(dimensions); halvings >= 4; --halvings) {
        const double scale = std::exp2(halvings) / side;
        Projector projector(BigPose({(side * 1e-3 - bounds.low) * scale, glm::dmat3(scale)}, graph.bits));
        projector.lodRadius = 0.25;
        if (!fitsBudget(2e7, graph, projector)) continue;
        BoxCount boxes({glm::dvec3(0), glm::dvec3(std::exp2(halvings))}, dimensions, halvings);
        BoxMarker marker(boxes, countsAll);
        traverse(graph, projector, marker, stop);
        return boxes.measure();
    }
    return std::nullopt;
}

/// The similarity dimension: how log(line count) grows with log(size / line length), if that converges at high orders.
std::optional<Measurement> similarityOf(const Scene& scene, const std::stop_token& stop) {
    if (LSystem(scene).isRandom()) return std::nullopt;
    std::vector<glm::dvec2> logs;
    for (const int order : {36, 48, 60}) {
        const auto graph = InstanceGraph::of(scene, order, 0, stop);
        if (!graph || graph->isOrderLowered) return std::nullopt;
        const Subtree& root = graph->root();
        logs.emplace_back(std::log(root.bounds.radius * root.newestLines / root.newestLength),
                          std::log(root.newestLines));
    }
    const glm::dvec2 early = logs[1] - logs[0];
    const glm::dvec2 late = logs[2] - logs[1];
    const bool converges = late.x > 1 && late.y > 1 && std::abs(early.y / early.x - late.y / late.x) < 2e-4;
    return converges ? std::optional(Measurement{"similarity_dimension", roundedValue(late.y / late.x, 5)})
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
