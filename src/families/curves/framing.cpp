#include "families/curves/framing.h"

#include <algorithm>

#include "base/error.h"
#include "families/curves/parameters.h"
#include "scene/view/camera.h"
#include "scene/view/framing.h"

namespace descant::curves {
namespace {

/// Grows a bounding box by branch and bound: only subtrees that may stick out of the box so far are visited.
struct BoundsFinder {
    void include(const glm::dvec3& point, double radius) {
        const glm::dvec3 radii(radius, radius, isFlat ? 0 : radius);
        box = {glm::min(box.low, point - radii), glm::max(box.high, point + radii)};
    }

    void enter(const Subtree& subtree, const Pose& pose, double scale) {
        constexpr int maxVisits = 200'000;
        for (const Instance& instance : subtree.instances) {
            if (instance.subtree < 0) {
                include(pose(instance.pose.position), 0);
                include(pose(instance.pose({1, 0, 0})), 0);
                continue;
            }
            const glm::dvec3 centre = pose(instance.bounds.centre);
            const double radius = instance.bounds.radius * scale;
            const glm::dvec3 room = glm::min(centre - box.low, box.high - centre);
            if (std::min({room.x, room.y, isFlat ? HUGE_VAL : room.z}) > radius - tolerance) continue;
            if (radius < tolerance || ++visits > maxVisits) {
                include(centre, radius < tolerance ? 0 : radius);
            } else {
                enter(graph.subtreeOf(instance), pose * instance.pose, scale * instance.scale);
            }
        }
    }

    const InstanceGraph& graph;
    bool isFlat;
    double tolerance = 0;
    int visits = 0;
    Box box{glm::dvec3(HUGE_VAL), glm::dvec3(-HUGE_VAL)};
};

bool isFlat(const InstanceGraph& graph) {
    return std::ranges::all_of(graph.subtrees, [](const Subtree& subtree) {
        return std::ranges::all_of(subtree.instances, [](const Instance& instance) {
            return instance.bounds.centre.z == 0 && instance.pose.axes[0].z == 0 && instance.pose.axes[1].z == 0;
        });
    });
}

}  // namespace

Box boundsOf(const InstanceGraph& graph, const Pose& transform, double scale) {
    if (graph.root().instances.empty()) return {transform.position, transform.position};
    BoundsFinder finder{graph, isFlat(graph) && transform.axes[0].z == 0 && transform.axes[1].z == 0};
    // A rough box first, which spares the fine search most of its work.
    for (const double fraction : {3e-2, 1e-3}) {
        finder.tolerance = fraction * graph.root().bounds.radius * scale;
        finder.enter(graph.root(), transform, scale);
    }
    return finder.box;
}

Scene framed(const Scene& scene) {
    constexpr double margin = 1.18;
    constexpr double aspect = 1.55;
    Scene result = scene;
    std::shared_ptr<const InstanceGraph> graph;
    try {
        graph = InstanceGraph::of(scene, {});
    } catch (const InputError&) {
        return result;  // Rendering will report the error.
    }
    const Pose toScene = graph->toScene(scene).rounded();
    const double scale = glm::length(toScene.axes[2]);
    const double strokeRadius = graph->root().maxScaledWidth * scale * scene[params::curvesThickness] / 2;
    const auto lengthText = [&](double length) { return toText(clampedLength(length > 0 ? length : 1), 3); };
    if (usesCamera(scene)) {
        const Camera camera = Camera::of(scene);
        const Box box = boundsOf(*graph, Pose{.axes = glm::transpose(camera.axes)} * toScene, scale);
        const glm::dvec3 halfSize = box.halfSize() + strokeRadius;
        const double distance = 1.08 * camera.focal * std::max(halfSize.y, halfSize.x / aspect) + 0.6 * halfSize.z;
        Value::List target;
        for (int axis = 0; axis < 3; ++axis)
            target.emplace_back(framedCoordinateText((camera.axes * box.centre())[axis], distance));
        result.set(params::cameraTarget, target);
        result.set(params::cameraDistance, lengthText(std::max(distance, 1.3 * halfSize.z)));
    } else {
        const View view = View::of(scene);
        const Box box =
            boundsOf(*graph, Pose{.axes = glm::dmat3(glm::inverse(view.shape))} * toScene, scale * view.stretch);
        const double radius =
            margin * std::max(box.halfSize().y + strokeRadius, (box.halfSize().x + strokeRadius) / aspect);
        const glm::dvec2 centre = view.shape * glm::dvec2(box.centre());
        result.set(params::viewX, framedCoordinateText(centre.x, radius));
        result.set(params::viewY, framedCoordinateText(centre.y, radius));
        result.set(params::viewRadius, lengthText(radius));
    }
    result.set(params::viewFit, true);
    return result;
}

}  // namespace descant::curves
