#include "families/curves/framing.h"

#include <algorithm>

#include "base/error.h"
#include "families/curves/parameters.h"
#include "scene/view/camera.h"
#include "scene/view/framing.h"

namespace descant::curves {
namespace {

/// Grows a bounding box by branch and bound: only subtrees that may stick out of the box so far are visited.
struct Bounding {
    void take(const glm::dvec3& point, double reach) {
        const glm::dvec3 reaches(reach, reach, isFlat ? 0 : reach);
        box = {glm::min(box.low, point - reaches), glm::max(box.high, point + reaches)};
    }

    void enter(const Subtree& part, const Pose& pose, double scale) {
        constexpr int mostVisits = 200'000;
        for (const Instance& item : part.items) {
            if (item.part < 0) {
                take(pose(item.pose.place), 0);
                take(pose(item.pose({1, 0, 0})), 0);
                continue;
            }
            const glm::dvec3 centre = pose(item.ball.centre);
            const double radius = item.ball.radius * scale;
            const glm::dvec3 room = glm::min(centre - box.low, box.high - centre);
            if (std::min({room.x, room.y, isFlat ? HUGE_VAL : room.z}) > radius - tolerance) continue;
            if (radius < tolerance || ++visits > mostVisits) {
                take(centre, radius < tolerance ? 0 : radius);
            } else {
                enter(figure.partOf(item), pose * item.pose, scale * item.scale);
            }
        }
    }

    const InstanceGraph& figure;
    bool isFlat;
    double tolerance = 0;
    int visits = 0;
    Box box{glm::dvec3(HUGE_VAL), glm::dvec3(-HUGE_VAL)};
};

bool isFlat(const InstanceGraph& figure) {
    return std::ranges::all_of(figure.parts, [](const Subtree& part) {
        return std::ranges::all_of(part.items, [](const Instance& item) {
            return item.ball.centre.z == 0 && item.pose.axes[0].z == 0 && item.pose.axes[1].z == 0;
        });
    });
}

}  // namespace

Box boundsOf(const InstanceGraph& figure, const Pose& map, double scale) {
    if (figure.root().items.empty()) return {map.place, map.place};
    Bounding bounding{figure, isFlat(figure) && map.axes[0].z == 0 && map.axes[1].z == 0};
    // A rough box first, which spares the fine search most of its work.
    for (const double share : {3e-2, 1e-3}) {
        bounding.tolerance = share * figure.root().ball.radius * scale;
        bounding.enter(figure.root(), map, scale);
    }
    return bounding.box;
}

Scene framed(const Scene& scene) {
    constexpr double margin = 1.18;
    constexpr double aspect = 1.55;
    Scene result = scene;
    std::shared_ptr<const InstanceGraph> figure;
    try {
        figure = InstanceGraph::of(scene, {});
    } catch (const InputError&) {
        return result;  // Rendering will report the error.
    }
    const Pose placing = figure->placing(scene).rounded();
    const double scale = glm::length(placing.axes[2]);
    const double girth = figure->root().girth * scale * scene[params::curvesThickness].asReal() / 2;
    const auto shown = [&](double length) { return toText(clampedLength(length > 0 ? length : 1), 3); };
    if (usesCamera(scene)) {
        const Camera camera = Camera::of(scene);
        const Box box = boundsOf(*figure, Pose{.axes = glm::transpose(camera.axes)} * placing, scale);
        const glm::dvec3 halves = box.halves() + girth;
        const double distance = 1.08 * camera.focal * std::max(halves.y, halves.x / aspect) + 0.6 * halves.z;
        Value::List target;
        for (int axis = 0; axis < 3; ++axis)
            target.emplace_back(placeText((camera.axes * box.centre())[axis], distance));
        result.set(params::cameraTarget, target);
        result.set(params::cameraDistance, shown(std::max(distance, 1.3 * halves.z)));
    } else {
        const View view = View::of(scene);
        const Box box =
            boundsOf(*figure, Pose{.axes = glm::dmat3(glm::inverse(view.shape))} * placing, scale * view.stretch);
        const double radius = margin * std::max(box.halves().y + girth, (box.halves().x + girth) / aspect);
        const glm::dvec2 centre = view.shape * glm::dvec2(box.centre());
        result.set(params::viewX, placeText(centre.x, radius));
        result.set(params::viewY, placeText(centre.y, radius));
        result.set(params::viewRadius, shown(radius));
    }
    result.set(params::viewFit, true);
    return result;
}

}  // namespace descant::curves
