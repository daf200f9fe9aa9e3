#include "families/curves/orbit.h"

#include <algorithm>

#include "families/capabilities/construction.h"
#include "families/curves/parameters.h"
#include "families/curves/traverse.h"
#include "scene/view/framing.h"
#include "scene/view/view.h"

namespace descant::curves {
namespace {

bool isBareShape(const InstanceGraph& graph, const Subtree& subtree) {
    return subtree.isShape && std::ranges::none_of(subtree.instances, [&](const Instance& instance) {
               return instance.subtree == Instance::line ||
                      (instance.subtree >= 0 && graph.subtreeOf(instance).lines > 0);
           });
}

void addEnds(const InstanceGraph& graph, const Subtree& subtree, const Pose& pose, std::vector<glm::dvec3>& ends,
             std::size_t count, const std::stop_token& stop) {
    if (isBareShape(graph, subtree)) return ends.push_back(pose(subtree.bounds.centre));
    for (const Instance& instance : subtree.instances) {
        if (ends.size() == count || stop.stop_requested()) return;
        if (instance.subtree == Instance::line) ends.push_back(pose(instance.pose({1, 0, 0})));
        if (instance.subtree >= 0 && graph.subtreeOf(instance).lines > 0)
            addEnds(graph, graph.subtreeOf(instance), pose * instance.pose, ends, count, stop);
    }
}

/// The end point of the line with this zero-based index, found without visiting the lines before it.
glm::dvec3 endOfLine(const InstanceGraph& graph, double index) {
    Pose pose;
    for (const Subtree* subtree = &graph.root(); !isBareShape(graph, *subtree);) {
        index = std::min(index, std::nextafter(subtree->lines, 0.0));
        const Instance& instance =
            *std::prev(std::ranges::upper_bound(subtree->instances, index, {}, &Instance::linesBefore));
        pose = pose * instance.pose;
        index -= instance.linesBefore;
        if (instance.subtree < 0) return pose({1, 0, 0});
        subtree = &graph.subtreeOf(instance);
        if (isBareShape(graph, *subtree)) return pose(subtree->bounds.centre);
    }
    return pose.position;
}

bool isBeingDrawn(const Scene& scene) {
    return scene.animation().isKeyed(params::curvesDrawn) || scene.animation().oscillates(params::curvesDrawn);
}

bool isZoomedIn(const Scene& scene) {
    return !usesCamera(scene) && !isBeingDrawn(scene) && !scene[params::viewFit] && View::of(scene).radius < 0.03;
}

class PathCollector final : public TurtleVisitor {
public:
    void line(const glm::dvec3& /*from*/, const glm::dvec3& to, const SegmentAttributes& /*attributes*/) override {
        add(to);
    }
    void shape(std::span<const glm::dvec3> corners, const SegmentAttributes& /*attributes*/) override {
        add(corners.front());
    }
    void speck(const glm::dvec3& centre, double /*area*/, const SegmentAttributes& /*attributes*/) override {
        add(centre);
    }

    static constexpr int side = 64;
    std::vector<glm::dvec3> positions;

private:
    void add(const glm::dvec3& position) {
        if (positions.size() < OrbitSequence::maxPoints &&
            std::max(std::abs(position.x), std::abs(position.y)) < side / 2.0)
            positions.push_back(position / (side / 2.0));
    }
};

/// The visible points of the path, from -1 to 1 across the view. There are few or none if little is visible.
std::vector<glm::dvec3> pathInView(const Scene& scene, std::shared_ptr<const InstanceGraph> graph,
                                   const std::stop_token& stop) {
    const Size size{PathCollector::side, PathCollector::side};
    if (const long depthBits = Projector::depthBitsOf(scene, *graph, size); depthBits > graph->depthBits)
        graph = InstanceGraph::of(scene, graph->order, depthBits, stop);
    if (!graph) return {};
    Projector projector = Projector::of(scene, *graph, size);
    projector.lodRadius = 1;
    PathCollector collector;
    if (fitsBudget(1e6, *graph, projector)) traverse(*graph, projector, collector, stop);
    return std::move(collector.positions);
}

void beginNear(std::vector<glm::dvec3>& positions, glm::dvec2 point) {
    std::ranges::rotate(positions, std::ranges::min_element(positions, {}, [&](const glm::dvec3& position) {
                            return glm::distance(glm::dvec2(position), point);
                        }));
}

}  // namespace

std::vector<glm::dvec3> orbitOf(const Scene& scene, long long count, const std::stop_token& stop) {
    const auto graph = InstanceGraph::of(scene, stop);
    if (!graph || count < 1) return {};
    std::vector<glm::dvec3> ends(1, glm::dvec3(0));
    addEnds(*graph, graph->root(), {}, ends, static_cast<std::size_t>(count), stop);
    return ends;
}

double musicStepsOf(const Scene& scene) {
    const double lines = std::max(InstanceGraph::of(scene, {})->root().lines, 1.0);
    return std::ceil(lines / strideOf(scene, lines) * (1 - 1e-12));
}

OrbitSequence orbitSequenceOf(const Scene& scene, const std::stop_token& stop) {
    constexpr std::size_t minInView = 8;
    const auto graph = InstanceGraph::of(scene, stop);
    if (!graph || graph->root().lines == 0) return {};
    const bool hasChosenPoint = hasMusicPoint(scene) && !isBeingDrawn(scene) && !usesCamera(scene);
    const View view = View::of(scene);
    const BigComplex chosen = pointOf(chosenPoint(scene), view.bits());
    if (auto positions = isZoomedIn(scene) ? pathInView(scene, graph, stop) : std::vector<glm::dvec3>();
        positions.size() >= minInView) {
        if (hasChosenPoint) beginNear(positions, view.screenPointOf(chosen));
        OrbitSequence sequence = sequenceAlong(std::move(positions));
        sequence.excerpt = "the part in view";
        return sequence;
    }
    const Pose toScene = graph->toScene(scene).rounded();
    const double stride = strideOf(scene, graph->root().lines);
    std::vector<glm::dvec3> positions(
        static_cast<std::size_t>(std::min<double>(musicStepsOf(scene), OrbitSequence::maxPoints)), glm::dvec3(0));
    for (std::size_t step = 1; step < positions.size(); ++step)
        positions[step] = toScene(endOfLine(*graph, static_cast<double>(step) * stride - 1));
    if (hasChosenPoint) beginNear(positions, chosen.toDoubles());
    return sequenceAlong(std::move(positions));
}

bool soundsAlike(const Scene& a, const Scene& b) {
    using namespace params;
    return haveSameShape(a, b) && a.agreesOn({&musicPoint, &musicStride}, b) && isBeingDrawn(a) == isBeingDrawn(b) &&
           isZoomedIn(a) == isZoomedIn(b) &&
           (!isZoomedIn(a) || a.agreesOn({&viewX, &viewY, &viewRadius, &viewRotation}, b));
}

}  // namespace descant::curves
