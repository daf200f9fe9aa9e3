#pragma once

#include <imgui.h>

#include <optional>

namespace descant::ui {

struct Workspace;

/// The animation's transport, and its keyframes on a ruler.
class TimelineStrip {
public:
    static float height();
    /// `corner` is its bottom left.
    void draw(Workspace& workspace, ImVec2 corner);

private:
    void drawRuler(Workspace& workspace);
    void drag(Workspace& workspace, double time);

    double span_ = 1;  ///< The seconds that the ruler shows. It holds still during a drag.
    std::optional<std::size_t> held_;
};

}  // namespace descant::ui
