#include "gpu/escape/grid_gatherer.h"

#include <array>

#include "gpu/escape/pass_runner.h"
#include "gpu/gl/errors.h"

namespace descant::escape {
namespace {

/// The layout matches `Source` in shaders/escape/gather.comp.glsl.
struct GatherSource {
    glm::ivec2 byX{}, byY{}, offset{};
    glm::mat2 gradientMap{1};
    int shift = 0, limitHasRisen = 0, firstSpan = 0, rows = 0;
};
static_assert(keptPictureCount == 2, "The shader has an image for each.");

constexpr int pixelListWidth = 4096;

/// Replaces the texture unless it is at least this large. Passes vary in size, so a new one has room to spare.
void reserveTexture(std::unique_ptr<gl::Texture>& texture, Size size, GLenum format) {
    if (texture && texture->size().width >= size.width && texture->size().height >= size.height) return;
    texture.reset();
    // The sides are odd for the same reason as in `pictureCovering`.
    const Size roomy{(size.width + size.width / 16) | 1, (size.height + size.height / 16) | 1};
    texture = std::make_unique<gl::Texture>(roomy, format, GL_NEAREST);
}

}  // namespace

void GridGatherer::supersede(const Plan& plan) {
    kept_.clear();
    current_.reset();
    spare_.reset();
    list_.reset();
    plainLimit_ = limitOf(plan.uniforms());
}

void GridGatherer::keep(const RenderRequest& request, std::unique_ptr<gl::Texture> samples) {
    kept_.push_back({{request.scene, SampleGrid::of(request)}, plainLimit_, std::move(samples)});
}

void GridGatherer::begin(const RenderRequest& request, const Plan& plan) {
    if (!program_) program_ = gl::computeProgram("escape/gather.comp.glsl");
    if (current_) spare_ = std::move(current_->samples);
    reserveTexture(spare_, request.size, GL_RGBA32UI);
    current_ = std::make_unique<Kept>(
        Kept{{request.scene, SampleGrid::of(request)}, limitOf(plan.uniforms()), std::move(spare_)});
    const SampleGrid& grid = current_->picture.grid;

    std::vector<SampleGrid::Span> spans = grid.spans();
    int pixels = 0;
    for (const SampleGrid::Span span : spans) pixels += span.end - span.first;
    reserveTexture(list_, {pixelListWidth, pixels / pixelListWidth + 1}, GL_R32UI);
    std::array<GatherSource, keptPictureCount> sources;
    for (std::size_t age = 0; age < kept_.size(); ++age) {
        const Kept& kept = kept_[kept_.size() - 1 - age];
        const std::optional<PixelMap> map = kept.picture.mapFrom(request.scene, grid);
        if (!map) continue;
        sources[age] = {.byX = map->byX,
                        .byY = map->byY,
                        .offset = map->offset,
                        .gradientMap = map->gradientMap,
                        .shift = map->shift,
                        .limitHasRisen = current_->limit > kept.limit ? 1 : 0,
                        .firstSpan = static_cast<int>(spans.size()),
                        .rows = kept.picture.grid.size.height};
        std::ranges::copy(kept.picture.grid.spans(), std::back_inserter(spans));
    }
    sources_.assignOne(sources);
    spans_.assign<SampleGrid::Span>(spans);
    count_.assignOne(0U);
    nextRow_ = 0;
    gl::checkErrors("preparing a picture");
}

bool GridGatherer::collect(double seconds) {
    if (const std::optional<double> took = timer_.collect(seconds, "reusing samples"))
        pacer_.record({submittedPixels_}, *took);
    return !timer_.hasBatch();
}

void GridGatherer::submit(double seconds, const PassRunner& runner) {
    const Size size = current_->picture.grid.size;
    const double affordable = std::max(pacer_.plan(seconds).total / size.width, 8.0);
    const auto rows = static_cast<int>(std::min<double>(affordable, size.height - nextRow_));
    runner.bind(*program_);
    current_->samples->bindImage(3);
    list_->bindImage(4);
    for (std::size_t age = 0; age < kept_.size(); ++age)
        kept_[kept_.size() - 1 - age].samples->bindImage(5 + static_cast<GLuint>(age));
    count_.bindStorage(1);
    sources_.bindStorage(2);
    spans_.bindStorage(3);
    program_->set("firstRow", nextRow_);
    program_->set("endRow", nextRow_ += rows);
    program_->use();
    submittedPixels_ = 1.0 * rows * size.width;

    timer_.begin();
    glDispatchCompute(static_cast<GLuint>(size.width + 7) / 8, static_cast<GLuint>(rows + 7) / 8, 1);
    glMemoryBarrier(GL_ALL_BARRIER_BITS);
    timer_.end();
}

unsigned GridGatherer::handOver(PassRunner& runner) const {
    unsigned count = 0;
    count_.download(&count);
    runner.beginListed({current_->samples.get(), list_.get()}, count);
    return count;
}

void GridGatherer::finish() {
    kept_.push_back(std::move(*current_));
    current_.reset();
    if (kept_.size() <= keptPictureCount) return;
    spare_ = std::move(kept_.front().samples);
    kept_.pop_front();
}

}  // namespace descant::escape
