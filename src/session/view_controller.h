#pragma once

#include <optional>

#include "scene/view/view.h"

namespace descant::session {

/// Moves a scene's 2D view in response to gestures, at once or smoothly over the following frames. It knows nothing of
/// input devices. Zooming and panning also move a 3D camera. The window's thread makes all calls.
class ViewController {
public:
    /// Starts a smooth zoom about a point. An octave is a factor of two, and positive values zoom in.
    void zoomAt(ScreenPoint point, double octaves);
    void pan(Scene& scene, ScreenPoint from, ScreenPoint to);
    void zoomToBox(Scene& scene, ScreenPoint corner, ScreenPoint opposite, double aspect);
    /// Starts a smooth flight to the view of `target`, which ends with exactly that scene.
    void flyTo(Scene& scene, const Scene& target);

    /// Controls a dive, which is a continuous zoom about the cursor. `direction` is 1 for in, -1 for out and 0 to stop.
    void dive(int direction, ScreenPoint cursor);
    /// True once a dive has lasted long enough, with a still cursor, to need steering towards the fractal's boundary.
    [[nodiscard]] bool wantsSteering() const;
    void steerTo(const BigComplex& point);

    /// Stops all motion, and leaves the view where it is.
    void stop();
    /// Advances the motion by `seconds`. `lag` is how many octaves the rendered picture is behind; a dive or a flight
    /// slows down so as not to outrun it.
    void update(Scene& scene, double seconds, double lag);
    /// Where `update` will have taken a 2D view after `seconds`, if there is no new gesture and `lag` stays the same.
    [[nodiscard]] View viewAfter(View view, double seconds, double lag) const;

    [[nodiscard]] bool isMoving() const { return pendingOctaves_ != 0 || direction_ != 0 || flight_; }
    /// The screen point that the current zoom is heading for, if the view is moving.
    [[nodiscard]] std::optional<ScreenPoint> focus() const { return isMoving() ? std::optional(focus_) : std::nullopt; }

private:
    struct Flight {
        Scene target;
        View destination;
        FloatExp startRadius;
        ScreenPoint startPoint;  ///< Where the destination's centre was on screen.
        double seconds = 0;
        double elapsed = 0;
    };

    /// Returns false once the flight has arrived.
    bool fly(Flight& flight, View& view, double seconds, double lag);
    /// Returns the part of the wheel's pending zoom that falls in the next `seconds`, and takes it off.
    double takeOctaves(double seconds);
    void zoom(View& view, double seconds, double lag);
    void updateDive(View& view, double seconds, double lag);

    ScreenPoint focus_{};
    double pendingOctaves_ = 0;
    std::optional<Flight> flight_;

    int direction_ = 0;
    ScreenPoint cursor_{};
    double divingFor_ = 0;
    double cursorStillFor_ = 0;
    std::optional<BigComplex> aim_;  ///< The point that the dive is being steered to.
};

}  // namespace descant::session
