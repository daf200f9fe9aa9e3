#pragma once

#include "families/common/family.h"
#include "platform/task.h"

namespace descant::ui {

/// MeasurePanel shows the scene's dimensions and exponents, and recomputes them in the background after a change.
class MeasurePanel {
public:
    /// Draws the panel with its left edge at x = `left`, and starts a new measurement if one is needed.
    void draw(const Scene& scene, float left);
    void hide();
    [[nodiscard]] bool isBusy() const { return task_.isBusy(); }

private:
    Task<std::vector<Measurement>> task_;
    std::optional<Scene> requestedScene_;
    std::vector<Measurement> measures_;
};

}  // namespace descant::ui
