#pragma once

#include <memory>

#include "gpu/gl/objects.h"
#include "gpu/gl/program.h"
#include "render/renderer.h"

namespace descant {

/// A band on the GPU, for fragment shaders to draw: the sums of its samples' light, and their mean as it is shown.
class GpuFilm {
public:
    /// Begins a band, with nothing to show. The others need this first.
    void reset(const RenderRequest& request);

    /// Runs a cover program over `target`, with its uniform `bandCorner` set.
    void run(const gl::Program& program, const gl::Texture& target) const;
    /// The same over the sums. Sample 0 begins them anew.
    void add(const gl::Program& program, int sample) const;
    void show(int samples) const;

    [[nodiscard]] const gl::Texture& sums() const { return *sums_; }
    [[nodiscard]] const gl::Texture& shown() const { return *shown_; }
    [[nodiscard]] std::vector<Pixel> pixels() const;

private:
    std::shared_ptr<const gl::Program> show_ = gl::fullscreenProgram("common/show.frag.glsl");
    gl::VertexArray noVertices_;
    std::unique_ptr<gl::Texture> sums_;
    std::unique_ptr<gl::Texture> shown_;
    glm::ivec2 corner_{};
    unsigned seed_ = 0;
};

}  // namespace descant
