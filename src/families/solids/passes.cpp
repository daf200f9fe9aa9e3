#include "families/solids/passes.h"

#include <fmt/core.h>

#include <algorithm>

#include "families/solids/lattice.h"

namespace descant::solids {
namespace {

static_assert(sizeof(Setting) <= 16384 && sizeof(glsl::Palette) <= 16384, "OpenGL promises no larger uniform block");
static_assert(offsetof(Setting, exact) % 16 == 0 && sizeof(glsl::Shell) == 16, "std140 would pad them");

}  // namespace

bool Passes::load(const Plan& plan, const RenderRequest& request) {
    march_ = gl::coverProgram(
        "solids/march.frag.glsl",
        fmt::format(
            "#define SHAPE {}\n#define VARIANT {}\n#define SELF_SIMILAR {:d}\n#define DOUBLES {:d}\n#define RAW {:d}",
            plan.site.shape, plan.site.setting.variant, Lattice::of(plan.site.shape) != nullptr, plan.needsDoubles,
            plan.raw));
    const bool isNew = std::ranges::count(compiled_, march_) == 0;
    if (isNew) compiled_.push_back(march_);
    setting_.assignUniforms(plan.site.setting);
    palette_.assignUniforms(plan.palette);
    bandCorner_ = request.corner();
    raw_ = plan.raw;

    const Size size = request.bandSize();
    if (!targets_ || targets_->picture.size() != size) {
        targets_ = std::make_unique<Targets>(Targets{{size, GL_RGBA32UI, GL_NEAREST},
                                                     {size, GL_RGBA32UI, GL_NEAREST},
                                                     {size, GL_RGBA32F, GL_NEAREST},
                                                     {size, GL_RGBA8}});
    }
    targets_->picture.clear();
    return isNew;
}

void Passes::draw(int sample, glm::ivec2 corner, Size size, bool marches, bool shows) {
    const gl::Texture& hits = sample == 0 ? targets_->firstHits : targets_->laterHits;
    glBindVertexArray(noVertices_.id());
    setting_.bindUniforms(0);
    palette_.bindUniforms(1);
    glDisable(GL_BLEND);
    glEnable(GL_SCISSOR_TEST);
    glScissor(corner.x, corner.y, size.width, size.height);
    if (marches) run(*march_, hits, sample);
    if (!raw_) {
        hits.bind(0);
        if (sample > 0) glEnable(GL_BLEND);
        glBlendFunc(GL_ONE, GL_ONE);
        run(*paint_, targets_->sums, sample);
        glDisable(GL_BLEND);
        targets_->sums.bind(0);
        if (shows) run(*show_, targets_->picture, sample);
    }
    glDisable(GL_SCISSOR_TEST);
    // Each rectangle is a job of its own, so that none comes near a driver's watchdog.
    glFlush();
}

void Passes::run(const gl::Program& program, const gl::Texture& target, int sample) const {
    const gl::DrawingTo drawing(target);
    program.bindBlock("SettingBlock", 0);
    program.bindBlock("PaletteBlock", 1);
    program.set("bandCorner", bandCorner_);
    program.set("sampleNumber", sample);
    program.use();
    glDrawArrays(GL_TRIANGLES, 0, 3);
}

std::vector<float> Passes::depths() const {
    std::vector<std::uint32_t> bits(targets_->firstHits.size().area());
    targets_->firstHits.download(GL_RED_INTEGER, GL_UNSIGNED_INT, bits.data());
    std::vector<float> depths(bits.size());
    std::ranges::transform(bits, depths.begin(), [](std::uint32_t each) { return std::bit_cast<float>(each); });
    return depths;
}

}  // namespace descant::solids
