#pragma once

#include <deque>
#include <memory>
#include <vector>

#include "ui/viewport/layer_painter.h"

namespace descant::ui {

/// Compositor keeps earlier render passes and chooses the layers of each frame, so that motion never waits for
/// rendering.
///
/// Colours drift with the view, so passes of different views are not stitched together: the newest complete pass fades
/// in over the previous one. An older, sharper pass stays on top only while the view is still close to its own. Times
/// are in seconds, on any one clock.
class Compositor {
public:
    /// The pass that the renderer is working on now.
    struct RunningPass {
        const gl::Texture* texture = nullptr;  ///< Null if there is nothing to show.
        const SampleGrid* grid = nullptr;
        bool complete = false;
    };

    static constexpr double usualFadeSeconds = 0.08;

    /// Shows a pass from now on. Earlier ones are dropped at once unless `sameLook` says that the fractal and its
    /// colours are unchanged.
    void show(StoredPass pass, bool sameLook, double time);
    /// Holds a grid pass back until the window is inside it, or else covered no worse than it is, and then fades it in.
    /// A sharper pass stays on top of it only if `keepsSharp` is set.
    void queue(StoredPass pass, bool keepsSharp, double fadeSeconds);
    /// The view of the sharper pass that would be worth showing on top of `grid` in `view`, or null if there is none.
    [[nodiscard]] const View* sharperViewOver(const SampleGrid& grid, const View& view) const;
    /// Call this after a jump. It assigns `view` to the newest pass, which stays on screen until the next is ready.
    void reassignView(const View& view);

    /// Call this in each frame, before the two below, with what the window shows.
    void update(const View& view, Size size, double time);
    /// True while a grid pass is fading in.
    [[nodiscard]] bool isGliding() const { return isGliding_; }
    /// The frame's layers, from the bottom up. They last until the next call that changes the compositor.
    [[nodiscard]] std::vector<PassLayer> layers(RunningPass pass) const;

private:
    struct Queued {
        std::shared_ptr<StoredPass> pass;
        bool keepsSharp = false;
        double fadeSeconds = 0;
    };

    void fadeIn(const std::shared_ptr<StoredPass>& pass, bool keepsSharp, double fadeSeconds, double time);
    [[nodiscard]] double coverageOf(const SampleGrid& grid) const { return grid.coverageOf(view_, size_); }

    View view_;
    Size size_;
    std::deque<Queued> queued_;  ///< Oldest first.
    std::shared_ptr<StoredPass> newest_;
    std::shared_ptr<StoredPass> previous_;  ///< Null once `newest_` has faded in.
    std::shared_ptr<StoredPass> sharp_;
    std::shared_ptr<StoredPass> previousSharp_;  ///< One that was on top of `previous_`, and fades out with it.
    double fadeStart_ = 0;
    double fadeSeconds_ = 0;
    double fade_ = 1;  ///< The opacity of `newest_`.
    bool isGliding_ = false;
};

}  // namespace descant::ui
