#pragma once

#include <vector>

#include "scene/view/view.h"

namespace descant::ui {

struct Workspace;

/// DrawTool lets the user draw on the picture with the mouse: strokes through the cells of a grid, or single vertices.
class DrawTool {
public:
    /// The Strokes or Vertices parameter that the tool would add to, or null if the scene uses neither.
    static const Parameter* targetIn(const Scene& scene);

    [[nodiscard]] bool isOn(const Scene& scene) const { return isOn_ && targetIn(scene) != nullptr; }
    void toggle(Workspace& workspace);
    void turnOff() { *this = {}; }

    void move(const Scene& scene, ScreenPoint to);
    /// Adds the stroke or vertex to the scene, and restarts the construction animation if the family has one.
    void release(Workspace& workspace);
    void draw(const Scene& scene) const;

private:
    bool isOn_ = false;
    std::vector<glm::ivec2> stroke_;
};

/// Draws the inspector's editor for a Strokes parameter. Returns the new value if the user cleared the strokes.
std::optional<Value> drawStrokesEditor(Workspace& workspace, const Value& value);

}  // namespace descant::ui
