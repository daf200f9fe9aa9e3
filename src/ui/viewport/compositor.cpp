#include "ui/viewport/compositor.h"

#include <algorithm>
#include <array>
#include <glm/glm.hpp>

#include "base/clock.h"

namespace descant::ui {
namespace {

constexpr double fadeSeconds = 0.09;

/// The affine transform from window coordinates (-1 to 1) to the texture coordinates of a picture stored top row first.
glm::dmat3 windowToPicture(const View& view, Size size, const View& layerView, Size layerSize) {
    const double span = std::clamp<FloatExp>(view.radius / layerView.radius, 0x1p-16, 0x1p16).toDouble();
    const glm::dmat2 toScreen(size.aspect(), 0, 0, 1);
    const glm::dmat2 toTexture(0.5 / layerSize.aspect(), 0, 0, -0.5);
    const glm::dmat2 linear = toTexture * glm::inverse(layerView.shape) * view.shape * toScreen * span;
    const glm::dvec2 centre = toTexture * glm::clamp(layerView.screenPointOf(view.centre), -1e5, 1e5) + 0.5;
    return {glm::dvec3(linear[0], 0), glm::dvec3(linear[1], 0), glm::dvec3(centre, 1)};
}

bool fills(const gl::Texture& texture, const View& layerView, const View& view, Size size) {
    const glm::dmat3 toPicture = windowToPicture(view, size, layerView, texture.size());
    return std::ranges::all_of(std::array<glm::dvec2, 4>{{{-1, -1}, {1, -1}, {-1, 1}, {1, 1}}}, [&](glm::dvec2 corner) {
        const glm::dvec2 fromCentre = glm::abs(glm::dvec2(toPicture * glm::dvec3(corner, 1)) - 0.5);
        return std::max(fromCentre.x, fromCentre.y) < 0.50001;
    });
}

bool isNearlyAsSharp(const gl::Texture& texture, const View& view, const gl::Texture& other, const View& otherView) {
    return view.radius / texture.size().height < 1.2 * (otherView.radius / other.size().height);
}

}  // namespace

Compositor::Compositor()
    : program_({{GL_VERTEX_SHADER, gl::shaderSource("window/layer.vert.glsl", 410, "")},
                {GL_FRAGMENT_SHADER, gl::shaderSource("window/layer.frag.glsl", 410, "")}}) {}

void Compositor::addPass(const gl::Texture& texture, const View& view, bool sameLook) {
    const bool moved =
        newest_ && (newest_->view.radius != view.radius || newest_->view.screenPointOf(view.centre) != ScreenPoint(0));
    previous_ = sameLook && moved ? newest_ : nullptr;
    newest_ = std::make_shared<Layer>(Layer{texture.copy(), view});
    newestSince_ = now();
    const bool replacesSharp = !sharp_ || isNearlyAsSharp(texture, view, sharp_->texture, sharp_->view);
    if (!sameLook || replacesSharp || sharpOpacity(view) == 0) sharp_ = newest_;
}

void Compositor::reassignView(const View& view) {
    previous_.reset();
    sharp_.reset();
    if (newest_) newest_->view = view;
}

double Compositor::sharpOpacity(const View& view) const {
    if (!sharp_) return 0;
    const double octaves = std::abs((view.radius / sharp_->view.radius).log2());
    return 1 - glm::smoothstep(0.6, 1.3, octaves + glm::length(sharp_->view.screenPointOf(view.centre)) / 2);
}

void Compositor::draw(Pass pass, const View& view, Size size) {
    glViewport(0, 0, size.width, size.height);
    glDisable(GL_BLEND);

    const double opacity = sharp_ == newest_ ? 0 : sharpOpacity(view);
    // After zooming out, the older pass has more detail than the window can show, but a final pass still replaces it.
    const bool isFinal =
        pass.texture != nullptr && pass.complete && pass.texture->size() == size && pass.view->radius == view.radius;
    if (pass.texture != nullptr && opacity > 0 && !isFinal &&
        !isNearlyAsSharp(*pass.texture, *pass.view, sharp_->texture, sharp_->view))
        pass.texture = nullptr;

    // Layers that are fully covered are skipped, which saves time with software OpenGL.
    if (pass.texture != nullptr && pass.complete && fills(*pass.texture, *pass.view, view, size)) {
        return drawLayer(*pass.texture, *pass.view, view, size, Edges::Extended, 1);
    }
    if (!newest_) {
        glClearColor(0.02F, 0.025F, 0.05F, 1);
        glClear(GL_COLOR_BUFFER_BIT);
    } else if (opacity < 1 || !fills(sharp_->texture, sharp_->view, view, size)) {
        const double fade = previous_ ? std::min((now() - newestSince_) / fadeSeconds + 0.25, 1.0) : 1;
        if (fade < 1) drawLayer(previous_->texture, previous_->view, view, size, Edges::Extended, 1);
        drawLayer(newest_->texture, newest_->view, view, size, Edges::Extended, fade);
    }
    if (opacity > 0) drawLayer(sharp_->texture, sharp_->view, view, size, Edges::Clipped, opacity);
    glEnable(GL_BLEND);
    if (pass.texture != nullptr) drawLayer(*pass.texture, *pass.view, view, size, Edges::Clipped, 1);
}

void Compositor::drawLayer(const gl::Texture& texture, const View& layerView, const View& view, Size size, Edges edges,
                           double opacity) {
    const glm::dmat3 toPicture = windowToPicture(view, size, layerView, texture.size());
    const glm::dmat3 wholePicture(0.5, 0, 0, 0, 0.5, 0, 0.5, 0.5, 1);
    const glm::dmat3 toWindow = edges == Edges::Clipped ? glm::inverse(toPicture) * wholePicture : glm::dmat3(1);
    program_.set("toWindow", glm::mat3(toWindow));
    program_.set("toPicture", glm::mat3(toPicture * toWindow));
    program_.set("opacity", static_cast<float>(opacity));
    if (opacity < 1) glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    texture.bind(0);
    program_.use();
    glBindVertexArray(emptyVertexArray_.id());
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
}

}  // namespace descant::ui
