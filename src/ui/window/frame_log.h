#pragma once

#include <string>

#include "ui/viewport/viewport.h"

namespace descant::ui {

/// FrameLog records each frame's length and sharpness as a line of CSV, for `--frame-log`.
class FrameLog {
public:
    /// `state` is a one-word label, and `seconds` includes any sleep. Call it after the viewport has been drawn.
    void add(const char* state, double seconds, const Viewport& viewport);
    [[nodiscard]] const std::string& text() const { return text_; }

private:
    std::string text_ = "state,milliseconds,mean_spacing,widest_spacing,octaves\n";
};

}  // namespace descant::ui
