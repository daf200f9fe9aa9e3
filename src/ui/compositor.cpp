#include "ui/compositor.h"

#include <glm/glm.hpp>

namespace descant::ui {
namespace {

constexpr double blurOctaves = 16;

/// How much of `source` the target spans, within what a float can use.
double spanOf(const View& target, const View& source) {
    return std::clamp<Wide>(target.radius / source.radius, 0x1p-20, 0x1p20).toDouble();
}

/// From the target's corners at -1 and 1 to texture coordinates in the source, whose top row comes first.
glm::mat3 mapping(const View& target, Size targetSize, bool topFirst, const View& source, Size sourceSize) {
    const glm::dmat2 toSpot(targetSize.aspect(), 0, 0, topFirst ? -1 : 1);
    const glm::dmat2 toTexture(0.5 / sourceSize.aspect(), 0, 0, -0.5);
    const glm::dmat2 linear = toTexture * glm::inverse(source.shape) * target.shape * toSpot * spanOf(target, source);
    const glm::dvec2 centre = toTexture * glm::clamp(source.spotOf(target.centre), -1e6, 1e6) + 0.5;
    return {glm::vec3(linear[0], 0), glm::vec3(linear[1], 0), glm::vec3(centre, 1)};
}

double blurOf(const View& target, Size targetSize, const View& source, Size sourceSize) {
    return std::log2(targetSize.height / (spanOf(target, source) * sourceSize.height)) / blurOctaves;
}

}  // namespace

Compositor::Compositor()
    : program_({{GL_VERTEX_SHADER, gl::shaderSource("window/cover.vert.glsl", 410, "")},
                {GL_FRAGMENT_SHADER, gl::shaderSource("window/compose.frag.glsl", 410, "")}}),
      backdrop_(std::make_unique<gl::Texture>(Size{1, 1}, GL_RGBA8)) {
    backdrop_->clear();
    program_.set("backdrop", 0);
    program_.set("pass", 1);
}

void Compositor::keep(Layer pass, const View& view, Size size) {
    if (pass.texture == nullptr) return;
    if (!spare_ || spare_->size() != size) spare_ = std::make_unique<gl::Texture>(size, GL_RGBA8);
    {
        const gl::DrawingTo target(*spare_);
        compose(pass, view, size, true);
    }
    std::swap(backdrop_, spare_);
    backdropView_ = view;
    stale_ = false;
}

void Compositor::relabel(const View& view) {
    backdropView_ = view;
    stale_ = true;
}

void Compositor::draw(Layer pass, const View& view, Size size) {
    glViewport(0, 0, size.width, size.height);
    compose(pass, view, size, false);
}

void Compositor::compose(Layer pass, const View& view, Size size, bool toBackdrop) {
    const View& old = backdropView_ ? *backdropView_ : view;
    // Each resampling softens the backdrop a little.
    const double addedBlur = blurOf(view, size, old, backdrop_->size()) + (toBackdrop ? 0.1 / blurOctaves : 0);
    program_.set("toBackdrop", mapping(view, size, toBackdrop, old, backdrop_->size()));
    program_.set("addedBlur", static_cast<float>(stale_ ? 1 : addedBlur));
    program_.set("passOpacity", pass.texture == nullptr ? 0.0F : 1.0F);
    program_.set("keepsBlur", toBackdrop ? 1.0F : 0.0F);
    if (pass.texture != nullptr) {
        program_.set("toPass", mapping(view, size, toBackdrop, *pass.view, pass.texture->size()));
        program_.set("passBlur",
                     static_cast<float>(std::clamp(blurOf(view, size, *pass.view, pass.texture->size()), 0.0, 1.0)));
    }
    (pass.texture == nullptr ? *backdrop_ : *pass.texture).bind(1);
    backdrop_->bind(0);
    program_.use();
    glDisable(GL_BLEND);
    glBindVertexArray(noVertices_.id());
    glDrawArrays(GL_TRIANGLES, 0, 3);
}

}  // namespace descant::ui
