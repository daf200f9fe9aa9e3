#pragma once

#include "music/compose/composer.h"
#include "platform/task.h"

namespace descant::session {

/// Keeps a scene's music ready as the scene changes, and finds its passage on another thread.
class ScoreUpdater {
public:
    /// Never waits. Returns whether there is a new material. Throws what stopped the passage.
    bool update(const Scene& scene);

    /// Null until the first passage is found. It may be of an earlier point.
    [[nodiscard]] const std::shared_ptr<const music::Score>& material() const { return material_; }
    [[nodiscard]] bool isBusy() const { return task_.isBusy(); }
    [[nodiscard]] double busySeconds() const;

private:
    std::optional<Scene> asked_;
    double askedAt_ = 0;
    std::optional<Scene> fitted_;
    std::shared_ptr<const OrbitSequence> passage_;
    std::shared_ptr<const music::Score> material_;
    Task<OrbitSequence> task_;
};

}  // namespace descant::session
