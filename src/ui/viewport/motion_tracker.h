#pragma once

#include <optional>
#include <vector>

#include "render/grid/grid_scheduler.h"
#include "ui/viewport/viewport_request.h"

namespace descant::ui {

/// MotionTracker follows the view, and the grids whose samples the renderer has kept, to set up the next grid pass.
class MotionTracker {
public:
    /// Call this in every frame, with the time in seconds.
    void follow(const View& view, double time);
    /// Call this when a pass is complete.
    void addComplete(const RenderRequest& request, const SampleGrid& grid);
    /// Call this after a jump, or with a new renderer.
    void forget() { *this = {}; }

    /// True if the scene is one that reuses samples, and its view is near enough to those that are kept.
    [[nodiscard]] bool canReuseFor(const ViewportRequest& request) const;
    /// The best pass to start now. `canReuseFor` must be true.
    [[nodiscard]] GridPass schedule(const ViewportRequest& request, const PassCost& cost, bool coloursChange) const;
    /// Turns a request for the present view into one for a pass, with the colours of `colourView` if that is not null.
    /// Otherwise they are those of the view that it will arrive in.
    void aim(RenderRequest& request, const GridPass& pass, const View* colourView) const;
    /// True once the view has been still for longer than the gaps within a drag.
    [[nodiscard]] bool hasStopped() const { return history_.stillSeconds(time_) > 0.15; }
    /// The fraction of the window that this grid will cover after `seconds`, as far as is known.
    [[nodiscard]] double coverageAfter(const SampleGrid& grid, const ViewportRequest& request, double seconds) const;

private:
    View view_;
    double time_ = 0;
    MotionHistory history_;
    std::vector<SampleGrid> kept_;  ///< Oldest first.
    std::optional<Scene> keptScene_;
};

}  // namespace descant::ui
