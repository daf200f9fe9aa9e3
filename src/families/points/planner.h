#pragma once

#include "families/points/plan/plan.h"
#include "render/engine.h"

namespace descant::points {

/// Makes plans, and keeps what the next one may share. For one worker thread.
class Planner {
public:
    /// Null if stopped.
    std::shared_ptr<const Plan> plan(const RenderRequest& request, const std::stop_token& stop);

private:
    std::shared_ptr<Plan> planField(const RenderRequest& request, const std::stop_token& stop);

    std::optional<Scene> cloudOf_;
    std::shared_ptr<const Cloud> cloud_;
    std::optional<RenderRequest> lastRequest_;
    std::shared_ptr<const Plan> last_;
};

PictureKind pictureKindOf(const RenderRequest& request);

/// Whether the picture is made of unusually long orbits, and of too few to fill a GPU. It is quick.
bool hasFewLongOrbits(const RenderRequest& request);

}  // namespace descant::points
