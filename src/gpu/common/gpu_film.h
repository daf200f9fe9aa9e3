#pragma once

#include <memory>

#include "gpu/gl/objects.h"
#include "gpu/gl/program.h"
#include "render/renderer.h"

namespace descant {

/// The Film of the GPU engines: a texture of summed linear RGB samples, and one of their mean in sRGB. Fragment shaders
/// draw on it with `add` and `resolve`, and compute shaders write to the two textures themselves.
class GpuFilm final : public Film {
public:
    /// Starts blank, at the request's `bandSize`. Call it first. Without `sumsSamples`, there is no texture of sums.
    void reset(const RenderRequest& request, bool sumsSamples = true);
    /// Runs a gl::fullscreenProgram over `target`, after setting its uniform `bandCorner`.
    void run(const gl::Program& program, const gl::Texture& target) const;
    /// Runs such a program and adds its output to the sums. Sample 0 overwrites them instead.
    void add(const gl::Program& program, int sample) const;
    /// Divides the sums by `samples`, and writes them to the displayed texture as dithered sRGB.
    void resolve(int samples);

    [[nodiscard]] const gl::Texture& sums() const { return *sums_; }
    [[nodiscard]] const gl::Texture& displayed() const { return *displayed_; }
    std::vector<Pixel> pixels() override;
    std::vector<glm::vec3> linearRgb() override;

private:
    std::shared_ptr<const gl::Program> resolveProgram_;  ///< Compiled on first use.
    gl::VertexArray noVertices_;
    std::unique_ptr<gl::Texture> sums_;
    std::unique_ptr<gl::Texture> displayed_;
    glm::ivec2 corner_{};
    unsigned seed_ = 0;
    int samples_ = 1;  ///< The number of samples in a finished pixel's sum.
};

/// Gives a Film of either engine as a texture, for display. It uploads a CpuFilm's rows as they change.
class FilmTexture {
public:
    /// Null if there is no picture. The texture lasts until the next call, or until the film's renderer restarts.
    const gl::Texture* of(Film* film);

private:
    std::unique_ptr<gl::Texture> uploaded_;
};

}  // namespace descant
