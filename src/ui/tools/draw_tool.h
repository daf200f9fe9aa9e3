#pragma once

#include <vector>

#include "scene/view/view.h"

namespace descant::ui {

struct Workspace;

/// Draws on the picture: strokes through a grid's cells, or single points.
class DrawTool {
public:
    /// The scene's parameter that it would add to, or null.
    static const Parameter* targetIn(const Scene& scene);

    [[nodiscard]] bool isOn(const Scene& scene) const { return isOn_ && targetIn(scene) != nullptr; }
    void toggle(Workspace& workspace);
    void putAway() { *this = {}; }

    void move(const Scene& scene, ScreenPoint to);
    /// Adds what was drawn. Whatever grows from it then does so from the start.
    void release(Workspace& workspace);
    void draw(const Scene& scene) const;

private:
    bool isOn_ = false;
    std::vector<glm::ivec2> stroke_;
};

/// The editor of a Strokes parameter.
std::optional<Value> drawStrokesEditor(Workspace& workspace, const Value& value);

}  // namespace descant::ui
