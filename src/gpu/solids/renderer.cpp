#include <fmt/core.h>

#include <algorithm>

#include "families/solids/parameters.h"
#include "families/solids/plan.h"
#include "families/solids/self_similar_solid.h"
#include "gpu/common/fragment_renderer.h"
#include "gpu/solids/renderer.h"

namespace descant::solids {
namespace {

static_assert(sizeof(Uniforms) <= 16384 && sizeof(glsl::Palette) <= 16384, "OpenGL promises no larger uniform block");
static_assert(offsetof(Uniforms, packedDoubles) % 16 == 0 && sizeof(glsl::Shell) == 16, "std140 would pad them");

/// The two passes of each sample: one ray marches into a texture of hits, and the other shades those hits.
class Passes final : public FragmentPasses {
public:
    Loaded load(const RenderRequest& request) override {
        const auto plan = std::make_unique<const Plan>(request);
        march_ = gl::fullscreenProgram(
            "solids/march.frag.glsl",
            fmt::format("#define SHAPE {}\n#define VARIANT {}\n#define SELF_SIMILAR "
                        "{:d}\n#define DOUBLES {:d}\n#define RAW {:d}",
                        plan->geometry.shape, plan->geometry.uniforms.variant,
                        SelfSimilarSolid::of(plan->geometry.shape) != nullptr, plan->needsDoubles, plan->raw));
        const bool isNew = std::ranges::count(compiled_, march_) == 0;
        if (isNew) compiled_.push_back(march_);
        uniforms_.assignUniforms(plan->geometry.uniforms);
        palette_.assignUniforms(plan->palette);
        raw_ = plan->raw;
        distancesPerUnit_ = plan->distancesPerUnit;
        if (const Size size = request.bandSize(); !firstHits_ || firstHits_->size() != size) {
            firstHits_ = std::make_unique<gl::Texture>(size, GL_RGBA32UI, GL_NEAREST);
            laterHits_ = std::make_unique<gl::Texture>(size, GL_RGBA32UI, GL_NEAREST);
        }
        return {plan->status, isNew, plan->needsDoubles, true};
    }

    void draw(const GpuFilm& film, int sample, bool marches) override {
        const gl::Texture& hits = sample == 0 ? *firstHits_ : *laterHits_;
        uniforms_.bindUniforms(0);
        palette_.bindUniforms(1);
        for (const gl::Program* program : {march_.get(), paint_.get()}) {
            program->bindBlock("UniformsBlock", 0);
            program->bindBlock("PaletteBlock", 1);
            program->set("sampleNumber", sample);
        }
        if (marches) film.run(*march_, hits);
        if (raw_) return;
        hits.bind(0);
        film.add(*paint_, sample);
    }

    [[nodiscard]] RawValues raw() const override {
        std::vector<std::uint32_t> bits(firstHits_->size().area());
        firstHits_->download(GL_RED_INTEGER, GL_UNSIGNED_INT, bits.data());
        std::vector<float> depths(bits.size());
        std::ranges::transform(bits, depths.begin(), [](std::uint32_t each) { return std::bit_cast<float>(each); });
        return rawDepths(std::move(depths), distancesPerUnit_);
    }

private:
    std::shared_ptr<const gl::Program> march_;
    std::shared_ptr<const gl::Program> paint_ = gl::fullscreenProgram("solids/paint.frag.glsl");
    /// Keeps every program alive, because a flight can switch between floats and doubles repeatedly.
    std::vector<std::shared_ptr<const gl::Program>> compiled_;
    gl::Buffer uniforms_;
    gl::Buffer palette_;
    std::unique_ptr<gl::Texture> firstHits_;
    std::unique_ptr<gl::Texture> laterHits_;
    double distancesPerUnit_ = 1;
    bool raw_ = false;
};

}  // namespace

PictureKind pictureKindOf(const RenderRequest& request) {
    if (SelfSimilarSolid::of(shapeOf(request.scene)) != nullptr) return {"self-similar solids"};
    const bool doubles = std::make_unique<const Plan>(request)->needsDoubles;
    return {doubles ? "solids of formulas in doubles" : "solids of formulas", doubles};
}

std::unique_ptr<Renderer> makeGpuRenderer() {
    return makeFragmentRenderer(std::make_unique<Passes>());
}

}  // namespace descant::solids
