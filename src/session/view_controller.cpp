#include "session/view_controller.h"

#include <glm/glm.hpp>

#include "families/camera_moves.h"
#include "scene/view/framing.h"

namespace descant::session {
namespace {

constexpr double wheelSeconds = 0.07;  ///< The time constant of a wheel zoom.
constexpr double diveOctavesPerSecond = 1.6;
constexpr double maxDiveSpeed = 4.5;  ///< In octaves per second.
constexpr double secondsBeforeSteering = 3;

/// Returns 1 while rendering keeps up with the view, and falls towards 0 as it drops behind.
double speedFactor(double lag) {
    return std::clamp((4.5 - lag) / 2, 0.03, 1.0);
}

}  // namespace

void ViewController::zoomAt(ScreenPoint point, double octaves) {
    flight_.reset();
    focus_ = point;
    pendingOctaves_ += octaves;
}

void ViewController::pan(Scene& scene, ScreenPoint from, ScreenPoint to) {
    flight_.reset();
    focus_ = to;
    if (usesCamera(scene)) return flight::pan(scene, to - from);
    View view = View::of(scene);
    view.place(view.pointAt(from), to);
    view.writeTo(scene);
}

void ViewController::zoomToBox(Scene& scene, ScreenPoint corner, ScreenPoint opposite, double aspect) {
    const ScreenPoint half = glm::abs(opposite - corner) / 2.0;
    View view = View::of(scene);
    view.place(view.pointAt((corner + opposite) / 2.0), {});
    view.zoom(std::max(half.y, half.x / aspect), {});
    Scene target = scene;
    view.writeTo(target);
    flyTo(scene, target);
}

void ViewController::flyTo(Scene& scene, const Scene& target) {
    stop();
    // Everything except the centre and the radius changes at once.
    const View start = View::of(scene);
    scene = target;
    start.writeTo(scene);
    const View destination = View::of(target);
    const double octaves = std::abs((start.radius / destination.radius).log2());
    flight_ = {target, destination, start.radius, View::of(scene).screenPointOf(destination.centre),
               std::min(0.25 + octaves / 12, 2.5 + std::log2(1 + octaves) / 2)};
}

void ViewController::dive(int direction, ScreenPoint cursor) {
    if (direction != direction_) divingFor_ = 0;
    if (direction != direction_ || glm::distance(cursor, cursor_) > 0.02 || !aim_) {
        if (direction != direction_ || glm::distance(cursor, cursor_) > 0.002) cursorStillFor_ = 0;
        cursor_ = cursor;
        aim_.reset();
    }
    if (direction != 0) flight_.reset();
    direction_ = direction;
}

bool ViewController::wantsSteering() const {
    return direction_ > 0 && divingFor_ > secondsBeforeSteering && cursorStillFor_ > 0.5;
}

void ViewController::steerTo(const BigComplex& point) {
    if (wantsSteering()) aim_ = point;
}

void ViewController::stop() {
    *this = {};
}

void ViewController::update(Scene& scene, double seconds, double lag) {
    if (!isMoving()) return;
    if (!flight_ && usesCamera(scene)) return flight::dolly(scene, focus_, takeOctaves(seconds));
    View view = View::of(scene);
    if (!flight_) {
        zoom(view, seconds, lag);
    } else if (Flight& flight = *flight_; !fly(flight, view, seconds, lag)) {
        scene = flight.target;
        return flight_.reset();
    }
    view.writeTo(scene);
}

View ViewController::viewAfter(View view, double seconds, double lag) const {
    if (seconds == 0) return view;
    ViewController future = *this;
    if (future.flight_) {
        future.fly(*future.flight_, view, seconds, lag);
        return view;
    }
    // A dive gathers speed, so one long step would overshoot.
    constexpr int steps = 6;
    for (int step = 0; step < steps; ++step) future.zoom(view, seconds / steps, lag);
    return view;
}

double ViewController::takeOctaves(double seconds) {
    const bool last = std::abs(pendingOctaves_) < 0.004;
    const double octaves = pendingOctaves_ * (last ? 1 : 1 - std::exp(-seconds / wheelSeconds));
    pendingOctaves_ -= octaves;
    return octaves;
}

void ViewController::zoom(View& view, double seconds, double lag) {
    if (const double octaves = takeOctaves(seconds); octaves != 0) view.zoom(FloatExp::exp2(-octaves), focus_);
    if (direction_ != 0) updateDive(view, seconds, lag);
}

void ViewController::updateDive(View& view, double seconds, double lag) {
    divingFor_ += seconds;
    cursorStillFor_ += seconds;
    focus_ = cursor_;
    if (aim_) {
        // The aim drifts back under the cursor, so that steering never carries it out of the window.
        focus_ = glm::mix(view.screenPointOf(*aim_), cursor_, 1 - std::exp(-1.5 * seconds));
        view.place(*aim_, focus_);
    }
    const double speed =
        std::min(diveOctavesPerSecond * (1 + divingFor_ / 10), maxDiveSpeed) * std::min(divingFor_ / 0.15, 1.0);
    view.zoom(FloatExp::exp2(-direction_ * speed * speedFactor(lag) * seconds), focus_);
}

bool ViewController::fly(Flight& flight, View& view, double seconds, double lag) {
    flight.elapsed += seconds * std::max(speedFactor(lag), 0.5);
    view = flight.destination;
    if (flight.elapsed >= flight.seconds) return false;
    const double progress = glm::smoothstep(0.0, flight.seconds, flight.elapsed);
    view.radius = flight.startRadius * pow(flight.destination.radius / flight.startRadius, progress);
    focus_ = flight.startPoint * (1 - glm::smoothstep(0.0, std::min(flight.seconds, 1.0), flight.elapsed));
    view.place(flight.destination.centre, focus_);
    return true;
}

}  // namespace descant::session
