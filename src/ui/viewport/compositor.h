#pragma once

#include <memory>

#include "gpu/gl/objects.h"
#include "gpu/gl/program.h"
#include "scene/view/view.h"

namespace descant::ui {

/// Shows earlier passes from the present view, so that motion never waits for rendering.
///
/// Colours drift with the view, so passes of different views are not pieced together: the newest complete one fades in
/// over the one before. An older, sharper one stays on top only while the view is still close to it.
class Compositor {
public:
    /// A pass that a renderer is drawing.
    struct Pass {
        const gl::Texture* texture = nullptr;  ///< Null if there is nothing to show.
        const View* view = nullptr;
        bool complete = false;
    };

    Compositor();

    /// Copies a complete pass. Unless it is of the `sameLook` as those before, they are dropped at once.
    void keep(const gl::Texture& texture, const View& view, bool sameLook);
    /// After a jump: leaves the picture in place on screen until something is drawn of `view`.
    void relabel(const View& view);

    /// Fills the current framebuffer, which has this size.
    void draw(Pass pass, const View& view, Size size);

private:
    struct Layer {
        gl::Texture texture;
        View view;
    };
    enum class Edges : std::uint8_t { Extended, Cut };

    [[nodiscard]] double sharpOpacity(const View& view) const;
    void paint(const gl::Texture& texture, const View& shown, const View& view, Size size, Edges edges, double opacity);

    gl::Program program_;
    gl::VertexArray noVertices_;
    std::shared_ptr<Layer> newest_;
    std::shared_ptr<Layer> previous_;
    std::shared_ptr<Layer> sharp_;
    double newestSince_ = 0;
};

}  // namespace descant::ui
