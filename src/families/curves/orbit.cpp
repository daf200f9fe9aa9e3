#include "families/curves/orbit.h"

#include <algorithm>

#include "families/curves/parameters.h"
#include "families/curves/traverse.h"
#include "scene/view/framing.h"

namespace descant::curves {
namespace {

bool isBareShape(const InstanceGraph& figure, const Subtree& part) {
    return part.isShape && std::ranges::none_of(part.items, [&](const Instance& item) {
               return item.part == Instance::line || (item.part >= 0 && figure.partOf(item).lines > 0);
           });
}

void addEnds(const InstanceGraph& figure, const Subtree& part, const Pose& pose, std::vector<glm::dvec3>& ends,
             std::size_t count, const std::stop_token& stop) {
    if (isBareShape(figure, part)) return ends.push_back(pose(part.ball.centre));
    for (const Instance& item : part.items) {
        if (ends.size() == count || stop.stop_requested()) return;
        if (item.part == Instance::line) ends.push_back(pose(item.pose({1, 0, 0})));
        if (item.part >= 0 && figure.partOf(item).lines > 0)
            addEnds(figure, figure.partOf(item), pose * item.pose, ends, count, stop);
    }
}

/// The end point of the line with this zero-based index, found without visiting the lines before it.
glm::dvec3 endOfLine(const InstanceGraph& figure, double before) {
    Pose pose;
    for (const Subtree* part = &figure.root(); !isBareShape(figure, *part);) {
        before = std::min(before, std::nextafter(part->lines, 0.0));
        const Instance& item = *std::prev(std::ranges::upper_bound(part->items, before, {}, &Instance::linesBefore));
        pose = pose * item.pose;
        before -= item.linesBefore;
        if (item.part < 0) return pose({1, 0, 0});
        part = &figure.partOf(item);
        if (isBareShape(figure, *part)) return pose(part->ball.centre);
    }
    return pose.place;
}

bool isBeingDrawn(const Scene& scene) {
    return scene.animation().isKeyed(params::curvesDrawn) || scene.animation().oscillates(params::curvesDrawn);
}

bool isZoomedIn(const Scene& scene) {
    return !usesCamera(scene) && !isBeingDrawn(scene) && !scene[params::viewFit].asBool() &&
           View::of(scene).radius < 0.03;
}

class Listener final : public TurtleVisitor {
public:
    void line(const glm::dvec3& /*from*/, const glm::dvec3& to, const SegmentAttributes& /*traits*/) override {
        hear(to);
    }
    void shape(std::span<const glm::dvec3> corners, const SegmentAttributes& /*traits*/) override {
        hear(corners.front());
    }
    void speck(const glm::dvec3& centre, double /*area*/, const SegmentAttributes& /*traits*/) override {
        hear(centre);
    }

    static constexpr int side = 64;
    std::vector<glm::dvec3> places;

private:
    void hear(const glm::dvec3& place) {
        if (places.size() < OrbitSequence::longest && std::max(std::abs(place.x), std::abs(place.y)) < side / 2.0)
            places.push_back(place / (side / 2.0));
    }
};

/// The visible points of the path, from -1 to 1 across the view. There are few or none if little is visible.
std::vector<glm::dvec3> pathInView(const Scene& scene, std::shared_ptr<const InstanceGraph> figure,
                                   const std::stop_token& stop) {
    const Size size{Listener::side, Listener::side};
    if (const long depth = Projector::depthOf(scene, *figure, size); depth > figure->depth)
        figure = InstanceGraph::of(scene, figure->order, depth, stop);
    if (!figure) return {};
    Projector lens = Projector::of(scene, *figure, size);
    lens.finest = 1;
    Listener listener;
    if (fitsIn(1e6, *figure, lens)) walk(*figure, lens, listener, stop);
    return std::move(listener.places);
}

void beginNear(std::vector<glm::dvec3>& places, glm::dvec2 point) {
    std::ranges::rotate(places, std::ranges::min_element(places, {}, [&](const glm::dvec3& place) {
                            return glm::distance(glm::dvec2(place), point);
                        }));
}

}  // namespace

std::vector<glm::dvec3> orbitOf(const Scene& scene, long long count, const std::stop_token& stop) {
    const auto figure = InstanceGraph::of(scene, stop);
    if (!figure || count < 1) return {};
    std::vector<glm::dvec3> ends(1, glm::dvec3(0));
    addEnds(*figure, figure->root(), {}, ends, static_cast<std::size_t>(count), stop);
    return ends;
}

double musicStepsOf(const Scene& scene) {
    const double lines = std::max(InstanceGraph::of(scene, {})->root().lines, 1.0);
    return std::ceil(lines / strideOf(scene, lines) * (1 - 1e-12));
}

OrbitSequence passageOf(const Scene& scene, const std::stop_token& stop) {
    constexpr std::size_t fewestInView = 8;
    const auto figure = InstanceGraph::of(scene, stop);
    if (!figure || figure->root().lines == 0) return {};
    const bool isChosen = !scene[params::musicPoint].asList().empty() && !isBeingDrawn(scene) && !usesCamera(scene);
    const View view = View::of(scene);
    const BigComplex chosen = pointOf(chosenPoint(scene), view.bits());
    if (auto places = isZoomedIn(scene) ? pathInView(scene, figure, stop) : std::vector<glm::dvec3>();
        places.size() >= fewestInView) {
        if (isChosen) beginNear(places, view.spotOf(chosen));
        OrbitSequence passage = passageAlong(std::move(places));
        passage.excerpt = "the part in view";
        return passage;
    }
    const Pose placing = figure->placing(scene).rounded();
    const double stride = strideOf(scene, figure->root().lines);
    std::vector<glm::dvec3> places(
        static_cast<std::size_t>(std::min<double>(musicStepsOf(scene), OrbitSequence::longest)), glm::dvec3(0));
    for (std::size_t step = 1; step < places.size(); ++step)
        places[step] = placing(endOfLine(*figure, static_cast<double>(step) * stride - 1));
    if (isChosen) beginNear(places, chosen.toDoubles());
    return passageAlong(std::move(places));
}

bool soundsAlike(const Scene& a, const Scene& b) {
    using namespace params;
    const auto same = [&](const Parameter* key) { return a[*key] == b[*key]; };
    return haveSameShape(a, b) && same(&musicPoint) && same(&musicStride) && isBeingDrawn(a) == isBeingDrawn(b) &&
           isZoomedIn(a) == isZoomedIn(b) &&
           (!isZoomedIn(a) || std::ranges::all_of(std::array{&viewX, &viewY, &viewRadius, &viewRotation}, same));
}

}  // namespace descant::curves
