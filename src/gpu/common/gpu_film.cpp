#include "gpu/common/gpu_film.h"

#include "render/cpu/cpu_film.h"
#include "scene/view/common_parameters.h"

namespace descant {

void GpuFilm::reset(const RenderRequest& request, bool sumsSamples) {
    if (!displayed_ || displayed_->size() != request.bandSize()) {
        // The old textures go first, so that a large picture does not need room for two sets.
        sums_.reset();
        displayed_.reset();
        displayed_ = std::make_unique<gl::Texture>(request.bandSize(), GL_RGBA8);
    }
    if (sumsSamples && !sums_) sums_ = std::make_unique<gl::Texture>(request.bandSize(), GL_RGBA32F, GL_NEAREST);
    displayed_->clear();
    corner_ = request.corner();
    samples_ = request.samples;
    seed_ = static_cast<unsigned>(request.scene[params::seed]);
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

void GpuFilm::resolve(int samples) {
    if (!resolveProgram_) resolveProgram_ = gl::fullscreenProgram("common/resolve.frag.glsl");
    samples_ = samples;
    sums_->bind(0);
    resolveProgram_->set("samples", samples);
    resolveProgram_->set("seed", seed_);
    run(*resolveProgram_, *displayed_);
}

std::vector<Pixel> GpuFilm::pixels() {
    std::vector<Pixel> pixels(displayed_->size().area());
    displayed_->download(GL_RGBA, GL_UNSIGNED_BYTE, pixels.data());
    return pixels;
}

std::vector<glm::vec3> GpuFilm::linearRgb() {
    std::vector<glm::vec3> means(sums_->size().area());
    sums_->download(GL_RGB, GL_FLOAT, means.data());
    for (glm::vec3& mean : means) mean /= static_cast<float>(samples_);
    return means;
}

const gl::Texture* FilmTexture::of(Film* film) {
    if (film == nullptr) return nullptr;
    if (const auto* onGpu = dynamic_cast<const GpuFilm*>(film)) return &onGpu->displayed();
    dynamic_cast<CpuFilm&>(*film).takeChangedRows([&](Size band, int firstRow, int rows, const Pixel* pixels) {
        if (!uploaded_ || uploaded_->size() != band) uploaded_ = std::make_unique<gl::Texture>(band, GL_RGBA8);
        uploaded_->uploadRows(firstRow, rows, pixels);
    });
    return uploaded_.get();
}

}  // namespace descant
