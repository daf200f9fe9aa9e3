#pragma once

#include <memory>

#include "families/solids/plan.h"
#include "gl/objects.h"
#include "gl/program.h"

namespace descant::solids {

/// The GPU's side of a band. A sample takes three passes: one marches, one adds its colours to the sums, and one shows
/// their mean.
class Passes {
public:
    /// Keeps the first sample's hits if the band's size stays. Returns whether a shader had to be compiled.
    bool load(const Plan& plan, const RenderRequest& request);
    /// Draws one sample of a rectangle of the band. Unless it `marches`, it colours the hits that are there.
    void draw(int sample, glm::ivec2 corner, Size size, bool marches, bool shows);

    /// These need a `load` first.
    [[nodiscard]] const gl::Texture& picture() const { return targets_->picture; }
    [[nodiscard]] const gl::Texture& sums() const { return targets_->sums; }
    [[nodiscard]] std::vector<float> depths() const;

private:
    struct Targets {
        gl::Texture firstHits;
        gl::Texture laterHits;
        gl::Texture sums;
        gl::Texture picture;
    };

    void run(const gl::Program& program, const gl::Texture& target, int sample) const;

    std::shared_ptr<const gl::Program> march_;
    std::shared_ptr<const gl::Program> paint_ = gl::coverProgram("solids/paint.frag.glsl");
    std::shared_ptr<const gl::Program> show_ = gl::coverProgram("solids/show.frag.glsl");
    /// A flight can cross between floats and doubles again and again.
    std::vector<std::shared_ptr<const gl::Program>> compiled_;
    gl::VertexArray noVertices_;
    gl::Buffer setting_;
    gl::Buffer palette_;
    std::unique_ptr<Targets> targets_;
    glm::ivec2 bandCorner_{};
    bool raw_ = false;
};

}  // namespace descant::solids
