#pragma once

#include "ui/shell/shell.h"

namespace descant::ui {

/// MusicStrip is the panel with the music's controls and its piano roll. It gives way to the Compose panel.
class MusicStrip : public Panel {
public:
    void update(Shell& shell) override;
    void draw(Shell& shell, Frame& frame) override;
    void notify(Shell& shell, const Event& event) override;
    void addCommands(Shell& shell, Commands& commands) override;
    [[nodiscard]] bool needsScore(const Shell&) const override { return isOpen; }
    [[nodiscard]] Layer layer(const Shell&) const override { return Layer::Music; }
};

}  // namespace descant::ui
