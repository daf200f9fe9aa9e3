#include "ui/viewport/layer_painter.h"

#include <glm/glm.hpp>

#include "gpu/gl/device.h"

namespace descant::ui {
namespace {

std::shared_ptr<const gl::Program> layerProgram(std::string_view defines) {
    return gl::drawingProgram("window/layer.vert.glsl", "window/layer.frag.glsl", defines);
}

glm::mat3 matrixOf(const Crop& crop) {
    return {glm::vec3(crop.axes[0], 0), glm::vec3(crop.axes[1], 0), glm::vec3(crop.centre, 1)};
}

/// The map from a picture's ScreenPoints to the coordinates of its texture, which has the top row first.
Crop textureCoordinates(Size size) {
    return {{0.5 / size.aspect(), 0, 0, -0.5}, {0.5, 0.5}};
}

}  // namespace

LayerPainter::LayerPainter()
    : opaque_(layerProgram("")),
      fading_(layerProgram("#define FADES\n")),
      extending_(layerProgram("#define EXTENDS\n")) {}

StoredPass LayerPainter::storeForMotion(const gl::Texture& texture, const SampleGrid& grid, const View& view) const {
    if (!gl::Device::current().isSoftware()) return {view, grid, grid, texture.copy()};
    // Mesa's llvmpipe draws a texture three times as fast if it is BGRA and its rows run along the window's. A pass
    // that is turned by 45 degrees is therefore interpolated to the next level, which keeps every sample as a texel.
    const Crop picture = cropIn(view, grid.view);
    const Crop lattice = picture * pixelCentres(grid.size);
    const bool isTurned = std::abs(std::abs(lattice.axes[0].x / lattice.axes[0].y) - 1) < 1e-6;
    const auto [size, placement] = pictureCovering(latticeAtLevel(lattice, isTurned ? 1 : 0), picture * grid.region);
    StoredPass stored{view, grid, {croppedView(view, placement.picture), size, placement.region}, {size, GL_BGRA}};

    const gl::RenderTargetScope target(stored.texture);
    const Crop flip{{1, 0, 0, -1}};
    glDisable(GL_BLEND);
    drawSquare(*opaque_, texture, {},
               textureCoordinates(grid.size) * inverseOf(picture) * placement.picture * wholePicture(size) * flip);
    return stored;
}

void LayerPainter::paint(std::span<const PassLayer> layers, const View& view, Size size) const {
    glViewport(0, 0, size.width, size.height);
    if (layers.empty() || layers.front().edges == PassLayer::Edges::Clipped) {
        glClearColor(0.02F, 0.025F, 0.05F, 1);
        glClear(GL_COLOR_BUFFER_BIT);
    }
    glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    for (const PassLayer& layer : layers) paintLayer(layer, view, size);
    glDisable(GL_BLEND);
    // llvmpipe gives up its quick way for any tile that also has the panels' triangles waiting.
    if (gl::Device::current().isSoftware()) glFlush();
}

void LayerPainter::paintLayer(const PassLayer& layer, const View& view, Size size) const {
    const SampleGrid& texels = *layer.pass.texels;
    const Crop windowToRegion = texels.toRegionFrom(view) * wholePicture(size);
    const Crop regionToTexture = textureCoordinates(texels.size) * texels.region;
    const bool covers = shareInside(windowToRegion) >= fullShare;
    const bool extends = layer.edges == PassLayer::Edges::Extended && !covers;
    const Crop toWindow = covers || extends ? Crop{} : inverseOf(windowToRegion);
    const Crop toRegion = windowToRegion * toWindow;

    const gl::Program& unextended = layer.opacity < 1 ? *fading_ : *opaque_;
    const gl::Program& program = extends ? *extending_ : unextended;
    program.set("regionToTexture", matrixOf(regionToTexture));
    program.set("opacity", static_cast<float>(layer.opacity));
    layer.opacity < 1 || !layer.isComplete ? glEnable(GL_BLEND) : glDisable(GL_BLEND);
    drawSquare(program, *layer.pass.texture, toWindow, extends ? toRegion : regionToTexture * toRegion);
}

void LayerPainter::drawSquare(const gl::Program& program, const gl::Texture& texture, const Crop& toTarget,
                              const Crop& toPicture) const {
    program.set("toWindow", matrixOf(toTarget));
    program.set("toPicture", matrixOf(toPicture));
    texture.bind(0);
    program.use();
    glBindVertexArray(emptyVertexArray_.id());
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
}

}  // namespace descant::ui
