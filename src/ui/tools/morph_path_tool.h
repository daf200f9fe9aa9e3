#pragma once

#include "platform/task.h"
#include "scene/scene.h"

namespace descant::ui {

/// MorphPathTool makes a morph (a Julia set with an animated constant) from one gesture on the parameter plane: a
/// freehand path, a circle, or a click in a bulb to follow its boundary.
class MorphPathTool {
public:
    [[nodiscard]] bool isOn() const { return isOn_; }
    [[nodiscard]] bool isBusy() const { return task_.isBusy(); }
    void begin() { isOn_ = true; }
    void cancel();

    void press(ScreenPoint point, bool drawsCircle);
    void move(ScreenPoint point);
    void release(const Scene& scene);
    /// Returns the morph once, when the background task has made it. Throws InputError if the gesture gives none.
    std::optional<Scene> take() { return task_.take(); }

    void draw() const;

private:
    [[nodiscard]] std::vector<ScreenPoint> outline() const;

    bool isOn_ = false;
    bool drawsCircle_ = false;
    std::vector<ScreenPoint> stroke_;
    Task<Scene> task_;
};

}  // namespace descant::ui
