#pragma once

#include "base/task.h"
#include "music/composer.h"

namespace descant::sound {

/// Keeps a scene's music ready as the scene changes, and finds its passage on another thread.
class MaterialSource {
public:
    /// Never waits. Returns whether there is a new material. Throws what stopped the passage.
    bool update(const Scene& scene);

    /// Null until the first passage is found. It may be of an earlier point.
    [[nodiscard]] const std::shared_ptr<const music::Material>& material() const { return material_; }
    [[nodiscard]] bool isBusy() const { return task_.isBusy(); }
    [[nodiscard]] double busySeconds() const;

private:
    std::optional<Scene> asked_;
    double askedAt_ = 0;
    std::optional<Scene> fitted_;
    std::shared_ptr<const Passage> passage_;
    std::shared_ptr<const music::Material> material_;
    Task<Passage> task_;
};

}  // namespace descant::sound
