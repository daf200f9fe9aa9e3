#include "ui/tools/morph_path_tool.h"

#include <glm/glm.hpp>

#include "families/capabilities/julia_mapping.h"
#include "families/common/family.h"
#include "scene/animation/evaluate.h"
#include "scene/animation/keyframe_edits.h"
#include "ui/tools/julia_preview.h"
#include "ui/viewport/overlay_canvas.h"
#include "ui/widgets/theme.h"

namespace descant::ui {
namespace {

/// These two lengths are in half heights of the picture. A stroke shorter than the first counts as a click.
constexpr double shortestStroke = 0.025;
constexpr double knotSpacing = 0.06;
constexpr int maxKnots = 24;
constexpr double bulbLoopSeconds = 32;
constexpr int knotDigits = 6;

double lengthOfPath(const std::vector<ScreenPoint>& path) {
    double length = 0;
    for (std::size_t at = 1; at < path.size(); ++at) length += glm::distance(path[at - 1], path[at]);
    return length;
}

/// Resamples the path at equal arc lengths, including both of its ends.
std::vector<ScreenPoint> knotsOn(const std::vector<ScreenPoint>& path) {
    const double length = lengthOfPath(path);
    const int segments = std::clamp(static_cast<int>(length / knotSpacing), 3, maxKnots);
    std::vector<ScreenPoint> knots{path.front()};
    double travelled = 0;
    for (std::size_t at = 1; at < path.size(); ++at) {
        const double step = glm::distance(path[at - 1], path[at]);
        const auto next = [&] { return length * static_cast<double>(knots.size()) / segments; };
        while (std::ssize(knots) < segments && next() < travelled + step)
            knots.push_back(glm::mix(path[at - 1], path[at], (next() - travelled) / step));
        travelled += step;
    }
    knots.push_back(path.back());
    return knots;
}

Scene morphAlong(Scene plane, const std::vector<BigComplex>& points, bool isClosed, double seconds) {
    const JuliaMapping& julia = juliaMappingOf(plane);
    FloatExp length = 0;
    for (std::size_t at = 1; at < points.size(); ++at) length = length + abs(difference(points[at], points[at - 1]));
    View view = View::of(plane);
    view.radius = std::min(view.radius, length);
    std::vector<Value> values;
    values.reserve(points.size());
    for (const BigComplex& point : points) values.push_back(view.pointValue(point, knotDigits));
    plane = withoutMotion(plane);
    Scene morph = julia.enter(plane, values.front());
    // Use the widest view among the Julia sets along the path, sampling every fourth point.
    for (std::size_t at = 0; at < values.size(); at += 4) {
        const Scene other = julia.enter(plane, values[at]);
        if (View::of(other).radius > View::of(morph).radius) morph = other;
    }
    julia.prepareMorph(morph, length);
    return loopThrough(morph, *julia.point, values, isClosed, seconds);
}

}  // namespace

void MorphPathTool::addCommands(Shell& shell, Commands& commands) {
    if (const auto* julia = capabilityOf<JuliaMapping>(shell.scene())) {
        commands.add({.id = "morph", .label = "Morph", .key = SDLK_r, .place = Place::Middle, .on = isShown(shell)},
                     "Draw a path for the " + julia->name + " to follow", [&] { toggle(shell); });
    }
}

void MorphPathTool::toggle(Shell& shell) {
    auto& preview = shell.get<JuliaPreview>();
    if (isShown(shell)) {
        dismiss(shell);
        return preview.dismiss(shell);
    }
    shell.session.stopMoving();
    if (juliaMappingOf(shell.scene()).isShown(shell.scene())) shell.session.jumpTo(preview.leave(shell.scene()));
    preview.show(shell);
    shell.activate(this);
}

void MorphPathTool::notify(Shell& shell, const Event& event) {
    if (event.kind == Event::Jumped) dismiss(shell);
}

std::string MorphPathTool::hint(const Shell& shell) const {
    return isShown(shell) ? "Draw a path \u00B7 click a bulb for its rim \u00B7 Shift + drag for a circle" : "";
}

void MorphPathTool::update(Shell& shell) {
    const auto morph = task_.take();
    if (!morph) return;
    shell.session.jumpAndPlay(shell.get<JuliaPreview>().enter(shell.scene(), *morph));
    shell.session.liveMusic.play();
}

void MorphPathTool::cancel() {
    stroke_.clear();
    task_.cancel();
}

bool MorphPathTool::press(Shell& shell, unsigned modifiers) {
    stroke_ = {shell.cursor};
    drawsCircle_ = (modifiers & KMOD_SHIFT) != 0;
    return true;
}

void MorphPathTool::drag(Shell& shell, ScreenPoint) {
    if (stroke_.empty()) return;
    if (drawsCircle_) stroke_.resize(1);
    stroke_.push_back(shell.cursor);
}

std::vector<ScreenPoint> MorphPathTool::outline() const {
    constexpr int sides = 4 * maxKnots;
    if (!drawsCircle_ || stroke_.empty()) return stroke_;
    std::vector<ScreenPoint> circle;
    for (int side = 0; side <= sides; ++side)
        circle.push_back(stroke_.front() + rotation(360.0 * side / sides) * (stroke_.back() - stroke_.front()));
    return circle;
}

void MorphPathTool::release(Shell& shell) {
    const Scene& scene = shell.scene();
    std::vector<ScreenPoint> path = outline();
    if (path.empty()) return;
    const ScreenPoint pressed = std::exchange(stroke_, {}).front();
    const double length = lengthOfPath(path);
    if (length < shortestStroke) {
        return task_.start([scene, pressed](const std::stop_token& stop) {
            const std::vector<BigComplex> boundary = juliaMappingOf(scene).bulbBoundary(scene, pressed, stop);
            return stop.stop_requested() ? scene : morphAlong(scene, boundary, true, bulbLoopSeconds);
        });
    }
    const bool isClosed = glm::distance(path.front(), path.back()) < length / 8;
    if (isClosed) path.push_back(path.front());
    std::vector<ScreenPoint> knots = knotsOn(path);
    if (isClosed) knots.pop_back();
    const View view = View::of(scene);
    std::vector<BigComplex> points;
    points.reserve(knots.size());
    for (const ScreenPoint knot : knots) points.push_back(view.pointAt(knot));
    // The duration is a multiple of 4 seconds, which is an integer number of bars at the default tempo.
    const double seconds = 4 * std::ceil(std::clamp(length * (isClosed ? 2 : 4), 2.0, 12.0));
    task_.start([=](const std::stop_token&) { return morphAlong(scene, points, isClosed, seconds); });
}

void MorphPathTool::draw(Shell&, Frame&) {
    std::vector<ImVec2> positions;
    for (const ScreenPoint point : outline()) positions.push_back(OverlayCanvas::positionOf(point));
    drawTrail(*ImGui::GetBackgroundDrawList(), positions, 2.5F);
}

}  // namespace descant::ui
