#pragma once

#include "ui/viewport/inset.h"

namespace descant::ui {

/// MorphMap is an inset of the parameter plane that shows the path of an animated Julia constant, and its position now.
class MorphMap {
public:
    explicit MorphMap(EngineSelector& engines) : engines_(engines) {}

    [[nodiscard]] bool isBusy() const { return inset_ && inset_->isBusy(); }
    void hide() { inset_.reset(); }
    /// Renders and draws the map with its bottom left at `corner`, using up to `seconds` of GPU time. The scene must be
    /// a morph (see `isMorph`).
    void draw(const Scene& scene, ImVec2 corner, double seconds);

private:
    void computePath(const Scene& scene);

    EngineSelector& engines_;
    std::unique_ptr<Inset> inset_;
    std::optional<Scene> pathSource_;  ///< The morph at time 0, for detecting when the path changes.
    std::optional<Scene> plane_;       ///< The parameter plane, framed around the path.
    std::vector<ScreenPoint> path_;
};

}  // namespace descant::ui
