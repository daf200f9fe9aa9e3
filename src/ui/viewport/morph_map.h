#pragma once

#include "ui/viewport/inset.h"

namespace descant::ui {

/// Shows where a morph's point is on its path, over the parameter plane.
class MorphMap {
public:
    explicit MorphMap(EngineSelector& engines) : engines_(engines) {}

    [[nodiscard]] bool isBusy() const { return inset_ && inset_->isBusy(); }
    void hide() { inset_.reset(); }
    /// The scene must be a morph. `corner` is the map's bottom left, and `seconds` how much of the GPU's time it may
    /// use.
    void draw(const Scene& scene, ImVec2 corner, double seconds);

private:
    void chart(const Scene& scene);

    EngineSelector& engines_;
    std::unique_ptr<Inset> inset_;
    std::optional<Scene> charted_;  ///< The morph at time 0.
    std::optional<Scene> plane_;
    std::vector<ScreenPoint> path_;
};

}  // namespace descant::ui
