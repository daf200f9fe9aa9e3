#include "export/video/frame_renderer.h"

#include <algorithm>

#include "platform/threads.h"
#include "render/colour/encode.h"
#include "scene/animation/evaluate.h"
#include "scene/view/common_parameters.h"

namespace descant {
namespace {

/// For progress reports: the fraction of a resampled frame's work that goes into rendering its zoom keyframe.
constexpr double backdropsShare = 0.8;
constexpr double lastColouring = ZoomResampler::count - 1;

}  // namespace

FrameRenderer::FrameRenderer(const ExportSettings& order, const std::vector<FrameGroup>& shots,
                             const std::vector<std::size_t>& frames, const ProgressCallbacks& watcher)
    : order_(order), shots_(shots), frames_(frames), painter_(order, watcher, static_cast<double>(frames.size())) {}

void FrameRenderer::paintBackdrop(const FrameGroup& shot, const ZoomKeyframe& backdrop, double work) {
    std::vector<std::pair<Scene, Crop>> colourings;
    for (std::size_t at = 0; at < ZoomResampler::count; ++at) {
        Scene scene =
            bakedAt(order_.scene, std::lerp(timeOf(order_.scene, shot.first), timeOf(order_.scene, shot.end() - 1),
                                            static_cast<double>(at) / lastColouring));
        const Crop crop = backdrop.cropOf(View::of(scene));
        backdrop.view.writeTo(scene);
        if (!colourings.empty()) scene.set(params::viewRotation, colourings.front().first[params::viewRotation]);
        colourings.emplace_back(scene, crop);
    }
    picture_.reset();  // Free the old one first, since both may be large.
    picture_ = std::make_unique<ZoomResampler>(backdrop);
    const Size drawn{backdrop.size.width * backdrop.fineness, backdrop.size.height * backdrop.fineness};
    auto parts = painter_.partsOf({.scene = colourings.front().first, .size = drawn});
    for (RenderRequest& part : parts) {
        for (std::size_t at = 0; at < colourings.size(); ++at) {
            std::tie(part.scene, part.colouredAs) = colourings[at];
            picture_->store(at, part,
                            painter_.draw(part, at == 0 ? work / static_cast<double>(parts.size()) : 0).pixels());
        }
    }
    painted_ = &shot;
}

Rows FrameRenderer::meanOf(const std::vector<glm::vec3>& sums, std::size_t moments) const {
    if (order_.bits == 16) {
        std::vector<glm::vec3> means = sums;
        for (glm::vec3& mean : means) mean /= static_cast<float>(moments);
        return Rows::of(means, order_.size);
    }
    const auto seed = static_cast<std::uint32_t>(order_.scene[params::seed].asInteger());
    const auto width = static_cast<std::size_t>(order_.size.width);
    std::vector<Pixel> pixels(sums.size());
    parallelInOrder(sums.size() / width, {}, [&](std::size_t row) {
        toDisplay(std::span(sums).subspan(row * width, width), static_cast<int>(moments), {0, row}, seed,
                  &pixels[row * width]);
    });
    return Rows::of(pixels, order_.size);
}

Rows FrameRenderer::frame(std::size_t number) {
    const FrameGroup& shot = *std::ranges::upper_bound(shots_, number, {}, &FrameGroup::end);
    const std::vector<double> moments = momentsOf(order_.scene, number);
    const auto requestAt = [&](double time, int samples) {
        return RenderRequest{.scene = bakedAt(order_.scene, time), .size = order_.size, .samples = samples};
    };
    if (!shot.backdrop && moments.size() == 1)
        return painter_.rows(requestAt(moments.front(), order_.samples), order_.bits, 1);

    if (shot.backdrop && painted_ != &shot) {
        const auto wanted = std::ranges::lower_bound(frames_, shot.end()) - std::ranges::lower_bound(frames_, number);
        paintBackdrop(shot, *shot.backdrop, backdropsShare * static_cast<double>(wanted));
    }
    sums_.assign(order_.size.area(), glm::vec3(0));
    for (const double time : moments) {
        const double work = 1 / static_cast<double>(moments.size());
        if (shot.backdrop) {
            const double share = static_cast<double>(number - shot.first) / static_cast<double>(shot.count - 1);
            picture_->cut(shot.backdrop->cropOf(View::of(bakedAt(order_.scene, time))), share * lastColouring,
                          order_.size, sums_);
            painter_.count((1 - backdropsShare) * work);
        } else {
            std::ranges::transform(sums_, painter_.light(requestAt(time, (order_.samples + 1) / 2), work),
                                   sums_.begin(), std::plus());
        }
    }
    return meanOf(sums_, moments.size());
}

}  // namespace descant
