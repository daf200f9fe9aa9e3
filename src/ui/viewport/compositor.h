#pragma once

#include <memory>

#include "gpu/gl/objects.h"
#include "gpu/gl/program.h"
#include "scene/view/view.h"

namespace descant::ui {

/// Compositor reprojects earlier render passes into the current view, so that motion never waits for rendering.
///
/// Colours drift with the view, so passes of different views are not stitched together: the newest complete pass fades
/// in over the previous one. An older, sharper pass stays on top only while the view is still close to its own.
class Compositor {
public:
    /// The pass that the renderer is working on now.
    struct Pass {
        const gl::Texture* texture = nullptr;  ///< Null if there is nothing to show.
        const View* view = nullptr;
        bool complete = false;
    };

    Compositor();

    /// Stores a copy of a complete pass. Earlier passes are dropped at once unless `sameLook` says that the fractal and
    /// its colours are unchanged.
    void addPass(const gl::Texture& texture, const View& view, bool sameLook);
    /// Call this after a jump. It assigns `view` to the newest pass, which stays on screen until the next is ready.
    void reassignView(const View& view);

    /// Fills the current framebuffer, of `size` pixels, with the stored passes and `pass` as seen from `view`.
    void draw(Pass pass, const View& view, Size size);

private:
    struct Layer {
        gl::Texture texture;
        View view;
    };
    /// An Extended layer covers the whole window, even beyond its picture's edges. A Clipped one ends at those edges.
    enum class Edges : std::uint8_t { Extended, Clipped };

    [[nodiscard]] double sharpOpacity(const View& view) const;
    void drawLayer(const gl::Texture& texture, const View& layerView, const View& view, Size size, Edges edges,
                   double opacity);

    gl::Program program_;
    gl::VertexArray emptyVertexArray_;
    std::shared_ptr<Layer> newest_;
    std::shared_ptr<Layer> previous_;
    std::shared_ptr<Layer> sharp_;
    double newestSince_ = 0;
};

}  // namespace descant::ui
