#pragma once

#include "ui/shell/shell.h"
#include "ui/viewport/inset.h"

namespace descant::ui {

/// MorphMap is an inset of the parameter plane that shows the path of an animated Julia constant, and its position now.
class MorphMap : public Part {
public:
    [[nodiscard]] bool isShown(const Shell& shell) const override;
    [[nodiscard]] Work work(const Shell&) const override {
        return inset_ && inset_->isBusy() ? Work::Rendering : Work::None;
    }
    void update(Shell& shell) override;
    void draw(Shell& shell, Frame& frame) override;

private:
    void computePath(const Scene& scene);

    std::unique_ptr<Inset> inset_;
    std::optional<Scene> pathSource_;  ///< The morph at time 0, for detecting when the path changes.
    std::optional<Scene> plane_;       ///< The parameter plane, framed around the path.
    std::vector<ScreenPoint> path_;
};

}  // namespace descant::ui
