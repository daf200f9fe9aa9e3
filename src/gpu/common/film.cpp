#include "gpu/common/film.h"

#include "scene/view/common_parameters.h"

namespace descant {

void GpuFilm::reset(const RenderRequest& request) {
    if (!shown_ || shown_->size() != request.bandSize()) {
        sums_ = std::make_unique<gl::Texture>(request.bandSize(), GL_RGBA32F, GL_NEAREST);
        shown_ = std::make_unique<gl::Texture>(request.bandSize(), GL_RGBA8);
    }
    shown_->clear();
    corner_ = request.corner();
    seed_ = static_cast<unsigned>(request.scene[params::seed].asInteger());
}

void GpuFilm::run(const gl::Program& program, const gl::Texture& target) const {
    const gl::DrawingTo drawing(target);
    glBindVertexArray(noVertices_.id());
    program.set("bandCorner", corner_);
    program.use();
    glDrawArrays(GL_TRIANGLES, 0, 3);
}

void GpuFilm::add(const gl::Program& program, int sample) const {
    sample > 0 ? glEnable(GL_BLEND) : glDisable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    run(program, *sums_);
    glDisable(GL_BLEND);
}

void GpuFilm::show(int samples) const {
    sums_->bind(0);
    show_->set("samples", samples);
    show_->set("seed", seed_);
    run(*show_, *shown_);
}

std::vector<Pixel> GpuFilm::pixels() const {
    std::vector<Pixel> pixels(shown_->size().area());
    shown_->download(GL_RGBA, GL_UNSIGNED_BYTE, pixels.data());
    return pixels;
}

}  // namespace descant
