#include "gpu/common/film.h"

#include "scene/view/common_parameters.h"

namespace descant {

void GpuFilm::reset(const RenderRequest& request) {
    if (!displayed_ || displayed_->size() != request.bandSize()) {
        sums_ = std::make_unique<gl::Texture>(request.bandSize(), GL_RGBA32F, GL_NEAREST);
        displayed_ = std::make_unique<gl::Texture>(request.bandSize(), GL_RGBA8);
    }
    displayed_->clear();
    corner_ = request.corner();
    seed_ = static_cast<unsigned>(request.scene[params::seed].asInteger());
}

void GpuFilm::run(const gl::Program& program, const gl::Texture& target) const {
    const gl::RenderTargetScope drawing(target);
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

void GpuFilm::resolve(int samples) const {
    sums_->bind(0);
    resolveProgram_->set("samples", samples);
    resolveProgram_->set("seed", seed_);
    run(*resolveProgram_, *displayed_);
}

std::vector<Pixel> GpuFilm::pixels() const {
    std::vector<Pixel> pixels(displayed_->size().area());
    displayed_->download(GL_RGBA, GL_UNSIGNED_BYTE, pixels.data());
    return pixels;
}

}  // namespace descant
