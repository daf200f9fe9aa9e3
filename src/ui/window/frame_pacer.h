#pragma once

#include <deque>

namespace descant::ui {

/// FramePacer divides each frame's time between drawing the window and rendering the fractal.
///
/// On a real GPU, vsync paces the frames. Software OpenGL draws on the same cores that render the fractal and would
/// take all of them, so there each busy frame is padded to a fixed time longer than drawing alone needs.
class FramePacer {
public:
    explicit FramePacer(bool software) : software_(software) {}

    [[nodiscard]] bool isSoftware() const { return software_; }
    /// The GPU time, in seconds, that renderers may use in one frame. `idle` means no input and no motion.
    [[nodiscard]] double renderSeconds(bool idle) const {
        if (!software_) return 0.011;
        return idle ? 0.04 : 0.007;
    }

    /// Starts a frame, and returns the seconds since the last one began. A gap of over 0.25 s counts as 1/60 s.
    double beginFrame();
    /// Marks the point in the frame where rendering ends and drawing the window begins.
    void beginDrawing();
    /// Ends the frame, and sleeps for the rest of its time if `busy`.
    void endFrame(bool busy);
    /// The time since `beginFrame`.
    [[nodiscard]] double frameSeconds() const;

private:
    bool software_;
    double frameStart_ = 0;
    double drawingStart_ = 0;
    std::deque<double> drawingSeconds_;
};

}  // namespace descant::ui
