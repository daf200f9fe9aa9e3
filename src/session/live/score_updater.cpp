#include "session/live/score_updater.h"

#include "base/clock.h"
#include "families/common/family.h"

namespace descant::session {
namespace {

/// An outdated orbit computation is abandoned only once it has run this long, so that a glide is heard along its way.
constexpr double graceSeconds = 0.6;

}  // namespace

double ScoreUpdater::busySeconds() const {
    return isBusy() ? now() - requestedAt_ : 0;
}

bool ScoreUpdater::update(const Scene& scene) {
    if (auto found = task_.take(); found && (!orbit_ || *found != *orbit_)) {
        orbit_ = std::make_shared<const OrbitSequence>(std::move(*found));
    }
    const Sonifier sonifier = familyOf(scene).sonifier();
    const bool current =
        requestedScene_ && (*requestedScene_ == scene || (&requestedScene_->schema() == &scene.schema() &&
                                                          sonifier.soundsAlike(*requestedScene_, scene)));
    if (current) {
        if (*requestedScene_ != scene) requestedScene_ = scene;
    } else if (!isBusy() || busySeconds() > graceSeconds) {
        requestedScene_ = scene;
        requestedAt_ = now();
        task_.start([sonifier, scene](const std::stop_token& stop) { return sonifier.orbitSequence(scene, stop); });
    }
    if (!orbit_ || (scoredScene_ && score_->orbit == orbit_ && music::haveSameSettings(*scoredScene_, scene)))
        return false;
    scoredScene_ = scene;
    score_ = std::make_shared<const music::Score>(music::Settings::of(scene), orbit_);
    return true;
}

}  // namespace descant::session
