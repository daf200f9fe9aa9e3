#pragma once

#include "families/points/plan/plan.h"
#include "render/engine.h"

namespace descant::points {

/// Turns render requests into plans, and caches what the next request may reuse. Use it from one worker thread.
class Planner {
public:
    /// Returns null if stopped.
    std::shared_ptr<const Plan> plan(const RenderRequest& request, const std::stop_token& stop);

private:
    std::shared_ptr<Plan> planPoints(const RenderRequest& request, const std::stop_token& stop);

    std::optional<Scene> cloudScene_;
    std::shared_ptr<const Cloud> cloud_;
    std::optional<RenderRequest> lastRequest_;
    std::shared_ptr<const Plan> last_;
};

PictureKind pictureKindOf(const RenderRequest& request);  ///< Classifies the work, and says if the GPU needs doubles.

/// True if orbits have over 8000 steps and there are fewer than 2048, too few to occupy a GPU. The test is quick.
bool hasFewLongOrbits(const RenderRequest& request);

}  // namespace descant::points
