#include "ui/viewport/motion_tracker.h"

#include <glm/geometric.hpp>

#include "families/capabilities/sample_reuse.h"
#include "families/common/family.h"

namespace descant::ui {
namespace {

/// The view after `seconds` as a crop of the present one.
Crop forecastCrop(const ViewportRequest& request, double seconds) {
    return request.forecast ? cropIn(request.forecast(0), request.forecast(seconds)) : Crop{};
}

bool isWithinReach(const Crop& crop) {
    return std::abs(std::log2(scaleOf(crop))) < 6 && glm::length(crop.centre) < 256;
}

}  // namespace

void MotionTracker::follow(const View& view, double time) {
    view_ = view;
    time_ = time;
    history_.record(view, time);
}

void MotionTracker::addComplete(const RenderRequest& request, const SampleGrid& grid) {
    if (!request.grid) kept_.clear();
    if (kept_.size() == keptPictureCount) kept_.erase(kept_.begin());
    kept_.push_back(grid);
    keptScene_ = request.scene;
}

bool MotionTracker::canReuseFor(const ViewportRequest& request) const {
    if (!keptScene_ || request.scene.differsIn(Invalidation::Samples, *keptScene_) ||
        capabilityOf<SampleReuse>(request.scene) == nullptr)
        return false;
    // A long flight outruns any pass, and leaves nothing to reuse.
    const Crop kept = cropIn(view_, kept_.back().view);
    return isSimilarity(kept) && isWithinReach(kept) && isWithinReach(forecastCrop(request, 0.3));
}

GridPass MotionTracker::schedule(const ViewportRequest& request, const PassCost& cost, bool coloursChange) const {
    return scheduleGridPass({.view = view_,
                             .window = request.size,
                             .kept = kept_,
                             .course = request.forecast ? ViewPath(request.forecast) : ViewPath(),
                             .drift = history_.extrapolate(time_),
                             .cost = cost,
                             .coloursChange = coloursChange});
}

void MotionTracker::aim(RenderRequest& request, const GridPass& pass, const View* colourView) const {
    if (colourView != nullptr) {
        colourView->writeTo(request.scene);
    } else if (pass.arrival != Crop{}) {
        croppedView(view_, pass.arrival).writeTo(request.scene);
    }
    const Crop toScene = cropIn(View::of(request.scene), view_);
    request.size = pass.picture.size;
    request.grid = {toScene * pass.picture.placement.picture, pass.picture.placement.region};
    request.focus = toScene(request.focus);
    request.samples = 1;
    request.draft = true;
}

double MotionTracker::coverageAfter(const SampleGrid& grid, const ViewportRequest& request, double seconds) const {
    return shareInside(grid.toRegionFrom(view_) * forecastCrop(request, seconds) * wholePicture(request.size));
}

}  // namespace descant::ui
