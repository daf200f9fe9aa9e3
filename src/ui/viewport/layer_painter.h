#pragma once

#include "gpu/gl/program.h"
#include "ui/viewport/pass_layer.h"

namespace descant::ui {

/// A StoredPass is a copy of a complete pass, which outlives the renderer's film.
struct StoredPass {
    View view;  ///< The view whose colours it has.
    SampleGrid samples;
    SampleGrid texels;
    gl::Texture texture;

    [[nodiscard]] PassTexture asTexture() const { return {&texture, &texels, &samples}; }
};

/// LayerPainter draws a frame's layers, each as one textured rectangle that is reprojected into the present view.
class LayerPainter {
public:
    LayerPainter();

    /// Copies a grid pass into the form that is quickest to draw in motion. `view` is that of its scene.
    [[nodiscard]] StoredPass storeForMotion(const gl::Texture& texture, const SampleGrid& grid, const View& view) const;
    /// Fills the current framebuffer, of `size` pixels.
    void paint(std::span<const PassLayer> layers, const View& view, Size size) const;

private:
    void paintLayer(const PassLayer& layer, const View& view, Size size) const;
    /// Draws the unit square, mapped by `toTarget` to clip space, and by `toPicture` to what the program reads.
    void drawSquare(const gl::Program& program, const gl::Texture& texture, const Crop& toTarget,
                    const Crop& toPicture) const;

    std::shared_ptr<const gl::Program> opaque_;
    std::shared_ptr<const gl::Program> fading_;
    std::shared_ptr<const gl::Program> extending_;
    gl::VertexArray emptyVertexArray_;
};

}  // namespace descant::ui
