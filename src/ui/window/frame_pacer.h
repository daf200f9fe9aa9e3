#pragma once

#include <deque>
#include <string>

namespace descant::ui {

/// FramePacer divides each frame's time between drawing the window and rendering the fractal, and can log frame times.
///
/// On a real GPU, vsync paces the frames. Software OpenGL draws on the same cores that render the fractal and would
/// take all of them, so there each busy frame is padded to a fixed time longer than drawing alone needs.
class FramePacer {
public:
    FramePacer(bool software, bool logsFrames) : software_(software), logsFrames_(logsFrames) {}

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
    /// Ends the frame, and sleeps for the rest of its time if `busy`. `state` is a one-word label for the log.
    void endFrame(bool busy, const char* state);

    /// The log as CSV: each frame's state, and its duration in milliseconds including any sleep.
    [[nodiscard]] const std::string& frameLog() const { return frameLog_; }

private:
    bool software_;
    bool logsFrames_;
    double frameStart_ = 0;
    double drawingStart_ = 0;
    std::deque<double> drawingSeconds_;
    std::string frameLog_ = "state,milliseconds\n";
};

}  // namespace descant::ui
