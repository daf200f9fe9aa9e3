#pragma once

#include <optional>

#include "scene/view/view.h"

namespace descant::session {

/// Moves a scene's 2D view, at once or smoothly over the frames that follow. It knows gestures, not devices.
/// Zooming and panning move a 3D camera too.
class ViewController {
public:
    /// Positive is inwards.
    void zoomAt(ScreenPoint spot, double octaves);
    void pan(Scene& scene, ScreenPoint from, ScreenPoint to);
    void zoomToBox(Scene& scene, ScreenPoint corner, ScreenPoint opposite, double aspect);
    /// Flies to the view of `target`, and ends with exactly that scene.
    void flyTo(Scene& scene, const Scene& target);

    /// `direction` is 1 to dive, -1 to back out and 0 to stop.
    void dive(int direction, ScreenPoint cursor);
    /// Whether the dive has gone on long enough to need help in staying on the boundary.
    [[nodiscard]] bool wantsSteering() const;
    void steerTo(const BigComplex& point);

    /// Ends all motion where it is.
    void stop();
    /// `lag` is how many octaves the picture is behind; a dive slows down rather than outrun it.
    void update(Scene& scene, double seconds, double lag);

    [[nodiscard]] bool isMoving() const { return pendingOctaves_ != 0 || direction_ != 0 || flight_; }
    /// The spot that a zoom under way is heading for.
    [[nodiscard]] std::optional<ScreenPoint> focus() const { return isMoving() ? std::optional(focus_) : std::nullopt; }

private:
    struct Flight {
        Scene target;
        View destination;
        FloatExp startRadius;
        ScreenPoint startSpot;  ///< Where the destination's centre was on screen.
        double seconds = 0;
        double elapsed = 0;
    };

    void fly(Flight& flight, Scene& scene, double seconds, double lag);
    void updateDive(View& view, double seconds, double lag);

    ScreenPoint focus_{};
    double pendingOctaves_ = 0;
    std::optional<Flight> flight_;

    int direction_ = 0;
    ScreenPoint cursor_{};
    double divingFor_ = 0;
    double cursorStillFor_ = 0;
    std::optional<BigComplex> aim_;
};

}  // namespace descant::session
