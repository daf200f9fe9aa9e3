#include "session/finder.h"

#include <glm/geometric.hpp>

#include "families/common/family.h"

namespace descant::session {

void Finder::start(const Scene& scene, ScreenPoint point) {
    const auto* finder = capabilityOf<FeatureFinder>(scene);
    if (finder == nullptr) return;
    found_.reset();
    progress_ = std::make_shared<FinderProgress>();
    task_.start([find = finder->find, scene, point, progress = progress_](const std::stop_token& stop) {
        return find(scene, point, FeatureFinder::pointingRadius, stop, progress.get());
    });
}

bool Finder::update(const Scene& scene) {
    if (auto result = task_.take()) return (found_ = std::move(*result)).has_value();
    if (!found_) return false;
    // The search may end up to this many radii from where it began, so the flight there starts no further away.
    constexpr double maxDistance = 16;
    const bool isSamePlane = &scene.schema() == &found_->scene.schema() &&
                             capabilityOf<FeatureFinder>(scene)->isSamePlane(scene, found_->scene);
    const auto isNear = [&](const View& view, const FoundLocation& found) {
        return abs(difference(view.centre, View::of(found.scene).centre)) <=
               std::max(view.radius, found.startRadius) * (view.stretch * maxDistance);
    };
    if (!isSamePlane || !isNear(View::of(scene), *found_)) found_.reset();
    return false;
}

}  // namespace descant::session
