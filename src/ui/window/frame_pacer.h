#pragma once

#include <deque>
#include <string>

namespace descant::ui {

/// Shares time between drawing the window and rendering, and can record how long each frame took.
///
/// A real GPU's display paces frames. Software OpenGL draws on the cores that also render, and would take all of them,
/// so there each busy frame is made a fixed time longer than drawing alone needs.
class FramePacer {
public:
    FramePacer(bool software, bool records) : software_(software), records_(records) {}

    [[nodiscard]] bool isSoftware() const { return software_; }
    /// How much of the GPU's time renderers may use in one frame. It is `calm` if there is no input and nothing moves.
    [[nodiscard]] double renderSeconds(bool calm) const {
        if (!software_) return 0.011;
        return calm ? 0.04 : 0.007;
    }

    /// Returns the time since the last frame began, within reason.
    double beginFrame();
    void beginDrawing();
    /// Sleeps for the rest of the frame if anything is `busy`. `state` is one word for the record.
    void endFrame(bool busy, const char* state);

    /// CSV: each frame's state, and its length in milliseconds with any sleep.
    [[nodiscard]] const std::string& record() const { return record_; }

private:
    bool software_;
    bool records_;
    double frameStart_ = 0;
    double drawingStart_ = 0;
    std::deque<double> drawingSeconds_;
    std::string record_ = "state,milliseconds\n";
};

}  // namespace descant::ui
