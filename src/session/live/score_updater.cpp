#include "session/live/score_updater.h"

#include "base/clock.h"
#include "families/family.h"

namespace descant::session {
namespace {

/// An outdated orbit computation is abandoned only once it has run this long, so that a glide is heard along its way.
constexpr double patienceSeconds = 0.6;

}  // namespace

double ScoreUpdater::busySeconds() const {
    return isBusy() ? now() - askedAt_ : 0;
}

bool ScoreUpdater::update(const Scene& scene) {
    if (auto found = task_.take(); found && (!passage_ || *found != *passage_)) {
        passage_ = std::make_shared<const OrbitSequence>(std::move(*found));
    }
    const Sonifier& hearing = familyOf(scene).hearing;
    const bool current =
        asked_ && (*asked_ == scene || (&asked_->schema() == &scene.schema() && hearing.isAlike(*asked_, scene)));
    if (current) {
        if (*asked_ != scene) asked_ = scene;
    } else if (!isBusy() || busySeconds() > patienceSeconds) {
        asked_ = scene;
        askedAt_ = now();
        task_.start([&hearing, scene](const std::stop_token& stop) { return hearing.passage(scene, stop); });
    }
    if (!passage_ || (fitted_ && material_->passage == passage_ && music::haveSameSettings(*fitted_, scene)))
        return false;
    fitted_ = scene;
    material_ = std::make_shared<const music::Score>(music::Settings::of(scene), passage_);
    return true;
}

}  // namespace descant::session
