#pragma once

#include <memory>

#include "families/capabilities/feature_finder.h"
#include "platform/task.h"

namespace descant::session {

/// Runs a family's FeatureFinder in the background, and keeps what it found while the user looks around there. Make all
/// calls from one thread.
class Finder {
public:
    /// Starts a search at a point of the scene's picture, if its family can make one.
    void start(const Scene& scene, ScreenPoint point);
    void cancel() { task_.cancel(); }
    /// Returns true once, when a search has ended with a result. Rethrows its error. Call it every frame with the scene
    /// that is shown, since the result is dropped when that has another fractal or has left the place.
    bool update(const Scene& scene);
    void forget() { found_.reset(); }

    [[nodiscard]] bool isSearching() const { return task_.isBusy(); }
    [[nodiscard]] const FinderProgress& progress() const { return *progress_; }
    [[nodiscard]] const std::optional<FoundLocation>& found() const { return found_; }

    /// How far to fly towards what is found, as for FoundLocation::partWay. It holds for the next search too.
    double depth = 1;

private:
    std::shared_ptr<FinderProgress> progress_ = std::make_shared<FinderProgress>();
    std::optional<FoundLocation> found_;
    Task<std::optional<FoundLocation>> task_;
};

}  // namespace descant::session
