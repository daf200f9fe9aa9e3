#pragma once

#include "families/family.h"
#include "platform/task.h"

namespace descant::ui {

/// Shows the scene's measures, and works them out again in the background when they may have changed.
class MeasurePanel {
public:
    /// `left` is where it begins.
    void draw(const Scene& scene, float left);
    void hide();
    [[nodiscard]] bool isBusy() const { return task_.isBusy(); }

private:
    Task<std::vector<Measurement>> task_;
    std::optional<Scene> asked_;
    std::vector<Measurement> measures_;
};

}  // namespace descant::ui
