#pragma once

#include <memory>
#include <optional>

#include "gl/objects.h"
#include "gl/program.h"
#include "scene/view.h"

namespace descant::ui {

/// Shows earlier pictures from the present view, so that motion never waits for rendering.
class Compositor {
public:
    /// A picture, perhaps coarse or unfinished, and the view that it shows.
    struct Layer {
        const gl::Texture* texture = nullptr;  ///< May be null.
        const View* view = nullptr;
    };

    Compositor();

    /// Folds a pass into the backdrop, which then shows `view` at `size`.
    void keep(Layer pass, const View& view, Size size);
    /// The backdrop shows another fractal or other colours, so any pass is better.
    void markStale() { stale_ = true; }
    /// After a jump: leaves the backdrop in place on screen until something is drawn of `view`.
    void relabel(const View& view);

    /// Fills the current framebuffer, which has this size.
    void draw(Layer pass, const View& view, Size size);

private:
    void compose(Layer pass, const View& view, Size size, bool toBackdrop);

    gl::Program program_;
    gl::VertexArray noVertices_;
    std::unique_ptr<gl::Texture> backdrop_;
    std::unique_ptr<gl::Texture> spare_;
    std::optional<View> backdropView_;
    bool stale_ = true;
};

}  // namespace descant::ui
