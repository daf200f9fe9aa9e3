#pragma once

#include <imgui.h>

#include <optional>

namespace descant::ui {

struct Workspace;

/// TimelineStrip is the panel with the animation's transport controls, and a time ruler with draggable keyframes.
class TimelineStrip {
public:
    static float height();
    /// Draws the panel with its bottom left at `corner`.
    void draw(Workspace& workspace, ImVec2 corner);

private:
    void drawRuler(Workspace& workspace);
    void drag(Workspace& workspace, double time);

    double span_ = 1;                  ///< The ruler's length in seconds, which is fixed during a drag.
    std::optional<std::size_t> held_;  ///< The index of the keyframe being dragged.
};

}  // namespace descant::ui
