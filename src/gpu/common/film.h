#pragma once

#include <memory>

#include "gpu/gl/objects.h"
#include "gpu/gl/program.h"
#include "render/renderer.h"

namespace descant {

/// The GPU's accumulation buffer for one band: a texture of summed linear RGB samples, and one of their mean in sRGB.
class GpuFilm {
public:
    /// Starts a new band and clears the displayed texture. Call it before any other method.
    void reset(const RenderRequest& request);

    /// Runs a gl::fullscreenProgram over `target`, after setting its uniform `bandCorner`.
    void run(const gl::Program& program, const gl::Texture& target) const;
    /// Runs such a program and adds its output to the sums. Sample 0 overwrites them instead.
    void add(const gl::Program& program, int sample) const;
    /// Divides the sums by `samples`, and writes them to the displayed texture as dithered sRGB.
    void resolve(int samples) const;

    [[nodiscard]] const gl::Texture& sums() const { return *sums_; }
    [[nodiscard]] const gl::Texture& displayed() const { return *displayed_; }
    [[nodiscard]] std::vector<Pixel> pixels() const;

private:
    std::shared_ptr<const gl::Program> resolveProgram_ = gl::fullscreenProgram("common/resolve.frag.glsl");
    gl::VertexArray noVertices_;
    std::unique_ptr<gl::Texture> sums_;
    std::unique_ptr<gl::Texture> displayed_;
    glm::ivec2 corner_{};
    unsigned seed_ = 0;
};

}  // namespace descant
