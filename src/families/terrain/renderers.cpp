#include "families/terrain/renderers.h"

#include "families/terrain/drawing.h"
#include "families/terrain/plan.h"
#include "gpu/common/fragment_renderer.h"
#include "render/cpu/tile_renderer.h"
#include "render/switching_renderer.h"
#include "render/vector/renderers.h"

namespace descant::terrain {
namespace {

static_assert(offsetof(Uniforms, layers) % 16 == 0, "std140 would pad it");

/// The TileRenderer method for mountains and clouds. It marches and shades in one go, so its samples are empty.
struct TerrainMethod {
    using Plan = terrain::Plan;
    struct Sample {};

    class TileSampler {
    public:
        TileSampler(const Plan& plan, Size /*size*/) : plan_(plan) {}

        void take(std::span<const glm::ivec2> /*pixels*/, int /*number*/, std::span<Sample> /*samples*/,
                  const std::stop_token& /*stop*/) {}
        void colour(std::span<const glm::ivec2> pixels, int number, std::span<const Sample> /*samples*/,
                    glm::vec3* rgb) {
            plan_.local.shade(plan_.palette, pixels, number, rgb);
        }

    private:
        const Plan& plan_;
    };

    static std::shared_ptr<const Plan> plan(const RenderRequest& request, const std::stop_token& /*stop*/) {
        return std::make_shared<const Plan>(request);
    }
    static bool isSymmetric(const Plan& /*plan*/) { return false; }
    static Sample turned(const Plan& /*plan*/, Sample sample) { return sample; }
    static std::string activity() { return "Raising the land"; }
    static RenderStatus statusOf(const Plan& plan) { return plan.status; }
    static RawValues raw(std::span<const Sample> /*field*/) { return {}; }
};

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

    void draw(const GpuFilm& picture, int sample, bool /*marches*/) override {
        uniforms_.bindUniforms(0);
        palette_.bindUniforms(1);
        fine_.bind(1);
        coarse_.bind(0);
        program_->bindBlock("UniformsBlock", 0);
        program_->bindBlock("PaletteBlock", 1);
        program_->set("fineTile", 1);
        program_->set("sampleNumber", sample);
        picture.add(*program_, sample);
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

/// Draws profiles as vector graphics, and mountains and clouds with the shaders.
class TerrainRenderer final : public SwitchingRenderer {
public:
    explicit TerrainRenderer(Engine engine) : engine_(engine) {}

    void start(const RenderRequest& request) override {
        const bool isDrawn = isProfile(request.scene);
        use(isDrawn, [&] {
            return isDrawn ? drawing::makeRenderer(engine_, makeVectorSource()) : makeShaded();
        }).start(request);
    }

private:
    [[nodiscard]] std::unique_ptr<Renderer> makeShaded() const {
        if (engine_ == Engine::Gpu) return makeFragmentRenderer(std::make_unique<TerrainPasses>());
        return std::make_unique<TileRenderer<TerrainMethod>>();
    }

    Engine engine_;
};

}  // namespace

std::unique_ptr<Renderer> makeRenderer(Engine engine) {
    return std::make_unique<TerrainRenderer>(engine);
}

}  // namespace descant::terrain
