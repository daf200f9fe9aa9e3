#pragma once

#include "music/compose/composer.h"
#include "platform/task.h"

namespace descant::session {

/// Keeps a Score up to date as a scene changes. Call it from one thread; it computes the orbit on a worker thread.
class ScoreUpdater {
public:
    /// Call this often; it never blocks. Returns true if there is a new score. Rethrows any error from the worker.
    bool update(const Scene& scene);

    /// The latest score, which may be for an earlier point. Null until the first orbit has been computed.
    [[nodiscard]] const std::shared_ptr<const music::Score>& score() const { return score_; }
    [[nodiscard]] bool isBusy() const { return task_.isBusy(); }
    [[nodiscard]] double busySeconds() const;  ///< How long the orbit has been computing, or 0 if idle.

private:
    std::optional<Scene> requestedScene_;
    double requestedAt_ = 0;
    std::optional<Scene> scoredScene_;
    std::shared_ptr<const OrbitSequence> orbit_;
    std::shared_ptr<const music::Score> score_;
    Task<OrbitSequence> task_;
};

}  // namespace descant::session
