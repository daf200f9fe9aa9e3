#pragma once

#include "ui/shell/shell.h"

namespace descant::ui {

/// True if the scene has animation besides its construction animation, so that the timeline should be shown.
bool needsTimeline(const Scene& scene);

/// These two draw the timeline's menus, each with the link that opens it.
void drawOscillatorMenu(Session& session);
void drawVideoMenu(Shell& shell);

/// TimelineStrip is the panel with the animation's transport controls, and a time ruler with draggable keyframes.
class TimelineStrip : public Panel {
public:
    void draw(Shell& shell, Frame& frame) override;
    void notify(Shell& shell, const Event& event) override;
    void addCommands(Shell& shell, Commands& commands) override;
    [[nodiscard]] std::string hint(const Shell& shell) const override;

private:
    void drawRuler(Session& session);
    void drag(Session& session, double time);

    double span_ = 1;                  ///< The ruler's length in seconds, which is fixed during a drag.
    std::optional<std::size_t> held_;  ///< The index of the keyframe being dragged.
};

}  // namespace descant::ui
