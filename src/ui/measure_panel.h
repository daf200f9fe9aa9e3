#pragma once

#include "base/task.h"
#include "families/family.h"

namespace descant::ui {

/// Shows the scene's measures, and works them out again in the background when they may have changed.
class MeasurePanel {
public:
    /// `left` is where it begins.
    void draw(const Scene& scene, float left);
    void hide();
    [[nodiscard]] bool isBusy() const { return task_.isBusy(); }

private:
    Task<std::vector<Measure>> task_;
    std::optional<Scene> asked_;
    std::vector<Measure> measures_;
};

}  // namespace descant::ui
