#pragma once

#include "ui/shell/shell.h"

/// These are the smallest panels. Each has a .cpp file of its own.
namespace descant::ui {

class Toolbar : public Part {
public:
    [[nodiscard]] bool isShown(const Shell& shell) const override { return shell.showsPanels; }
    void draw(Shell& shell, Frame& frame) override;
};

/// StatusLine reports on the rendering, and shows an error, a warning or a hint.
class StatusLine : public Part {
public:
    void draw(Shell& shell, Frame& frame) override;
};

/// NoticeList shows the session's notices above the panels at the bottom.
class NoticeList : public Part {
public:
    void draw(Shell& shell, Frame& frame) override;
};

/// HelpPanel lists the gestures and the keys.
class HelpPanel : public Panel {
public:
    [[nodiscard]] bool isShown(const Shell&) const override { return isOpen; }
    [[nodiscard]] Layer layer(const Shell&) const override { return isOpen ? Layer::Help : Layer::None; }
    void draw(Shell& shell, Frame& frame) override;
    void addCommands(Shell& shell, Commands& commands) override;

    bool steersDives = true;  ///< Long dives are steered towards detail.
};

}  // namespace descant::ui
