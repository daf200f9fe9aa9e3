#pragma once

#include "ui/shell/shell.h"

namespace descant::ui {

/// FinderTool starts the family's finder at the cursor. It is active while it waits for a click to give it a point.
class FinderTool : public ModalTool {
public:
    bool click(Shell& shell) override;
    void notify(Shell& shell, const Event& event) override;
    void addCommands(Shell& shell, Commands& commands) override;
    [[nodiscard]] std::string hint(const Shell& shell) const override;
    [[nodiscard]] Layer layer(const Shell& shell) const override {
        return isShown(shell) ? Layer::Motion : Layer::None;
    }
};

/// FinderBar shows a search's progress. Afterwards it keeps the result in sight, with the depths to stop at.
class FinderBar : public Part {
public:
    [[nodiscard]] bool isShown(const Shell& shell) const override;
    void draw(Shell& shell, Frame& frame) override;
};

}  // namespace descant::ui
