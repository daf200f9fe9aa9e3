#include "gpu/terrain/renderer.h"

#include <cstddef>
#include <utility>

#include "families/terrain/cpu_renderer.h"
#include "families/terrain/drawing.h"
#include "families/terrain/plan.h"
#include "gpu/common/fragment_renderer.h"
#include "gpu/vector/renderer.h"

namespace descant::terrain {
namespace {

static_assert(offsetof(Uniforms, layers) % 16 == 0, "std140 would pad it");

class TerrainPasses final : public FragmentPasses {
public:
    Loaded load(const RenderRequest& request) override {
        const auto plan = std::make_unique<const Plan>(request);
        const auto before = std::exchange(
            program_, gl::fullscreenProgram("terrain/paint.frag.glsl",
                                            plan->local.heightfield ? "#define CLOUDS 0" : "#define CLOUDS 1"));
        uniforms_.assignUniforms(plan->local.uniforms);
        palette_.assignUniforms(plan->palette);
        if (plan->local.heightfield && plan->local.heightfield != heightfield_) {
            heightfield_ = plan->local.heightfield;
            coarse_.uploadTile(heightfield_->coarse.data());
            fine_.uploadTile(heightfield_->fine.data());
        }
        return {plan->status, before != program_};
    }

    void draw(const GpuFilm& film, int sample, bool /*marches*/) override {
        uniforms_.bindUniforms(0);
        palette_.bindUniforms(1);
        fine_.bind(1);
        coarse_.bind(0);
        program_->bindBlock("UniformsBlock", 0);
        program_->bindBlock("PaletteBlock", 1);
        program_->set("fineTile", 1);
        program_->set("sampleNumber", sample);
        film.add(*program_, sample);
    }

    [[nodiscard]] RawValues raw() const override { return {}; }

private:
    std::shared_ptr<const gl::Program> program_;
    gl::Buffer uniforms_;
    gl::Buffer palette_;
    gl::Texture coarse_{{glsl::coarseSide, glsl::coarseSide}, GL_R32F, GL_NEAREST};
    gl::Texture fine_{{glsl::fineSide, glsl::fineSide}, GL_R32F, GL_NEAREST};
    std::shared_ptr<const Heightfield> heightfield_;
};

}  // namespace

std::unique_ptr<Renderer> makeGpuRenderer() {
    return std::make_unique<TerrainRenderer>([] { return drawing::makeGpuRenderer(makeVectorSource()); },
                                             [] { return makeFragmentRenderer(std::make_unique<TerrainPasses>()); });
}

}  // namespace descant::terrain
