#pragma once

#include "families/common/family.h"
#include "platform/task.h"
#include "ui/shell/shell.h"

namespace descant::ui {

/// MeasurePanel shows the scene's dimensions and exponents, and recomputes them in the background after a change.
class MeasurePanel : public Panel {
public:
    /// Starts a new measurement if one is needed, or cancels it while the panel is hidden.
    void update(Shell& shell) override;
    void draw(Shell& shell, Frame& frame) override;
    void addCommands(Shell& shell, Commands& commands) override;
    [[nodiscard]] Work work(const Shell&) const override { return task_.isBusy() ? Work::Background : Work::None; }

private:
    Task<std::vector<Measurement>> task_;
    std::optional<Scene> requestedScene_;
    std::vector<Measurement> measures_;
};

}  // namespace descant::ui
