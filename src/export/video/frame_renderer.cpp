#include "export/video/frame_renderer.h"

#include <algorithm>

#include "platform/threads.h"
#include "render/colour/encode.h"
#include "scene/animation/evaluate.h"
#include "scene/view/common_parameters.h"

namespace descant {
namespace {

/// For progress reports: the fraction of a resampled frame's work that goes into rendering its zoom keyframe.
constexpr double keyframeWorkFraction = 0.8;
constexpr double lastColouring = ZoomResampler::colouringCount - 1;

}  // namespace

FrameRenderer::FrameRenderer(const ExportSettings& settings, const std::vector<FrameGroup>& groups,
                             const std::vector<std::size_t>& frames, const ProgressCallbacks& callbacks)
    : settings_(settings),
      groups_(groups),
      frames_(frames),
      renderer_(settings, callbacks, static_cast<double>(frames.size())) {}

void FrameRenderer::renderKeyframe(const FrameGroup& group, const ZoomKeyframe& keyframe, double work) {
    std::vector<std::pair<Scene, Crop>> colourings;
    for (std::size_t at = 0; at < ZoomResampler::colouringCount; ++at) {
        Scene scene = bakedAt(settings_.scene,
                              std::lerp(timeOf(settings_.scene, group.first), timeOf(settings_.scene, group.end() - 1),
                                        static_cast<double>(at) / lastColouring));
        const Crop crop = keyframe.cropOf(View::of(scene));
        keyframe.view.writeTo(scene);
        if (!colourings.empty()) scene.set(params::viewRotation, colourings.front().first[params::viewRotation]);
        colourings.emplace_back(scene, crop);
    }
    resampler_.reset();  // Free the old one first, since both may be large.
    resampler_ = std::make_unique<ZoomResampler>(keyframe);
    const Size renderSize{keyframe.size.width * keyframe.supersampling, keyframe.size.height * keyframe.supersampling};
    auto parts = renderer_.partsOf({.scene = colourings.front().first, .size = renderSize});
    for (RenderRequest& part : parts) {
        for (std::size_t at = 0; at < colourings.size(); ++at) {
            std::tie(part.scene, part.colourCrop) = colourings[at];
            resampler_->store(
                at, part,
                renderer_.renderPart(part, at == 0 ? work / static_cast<double>(parts.size()) : 0).film()->pixels());
        }
    }
    renderedGroup_ = &group;
}

PngRows FrameRenderer::meanOf(const std::vector<glm::vec3>& sums, std::size_t count) const {
    if (settings_.bits == 16) {
        std::vector<glm::vec3> means = sums;
        for (glm::vec3& mean : means) mean /= static_cast<float>(count);
        return PngRows::of(means, settings_.size);
    }
    const auto seed = static_cast<std::uint32_t>(settings_.scene[params::seed]);
    const auto width = static_cast<std::size_t>(settings_.size.width);
    std::vector<Pixel> pixels(sums.size());
    parallelInOrder(sums.size() / width, {}, [&](std::size_t row) {
        ditherToSrgb(std::span(sums).subspan(row * width, width), static_cast<int>(count), {0, row}, seed,
                     &pixels[row * width]);
    });
    return PngRows::of(pixels, settings_.size);
}

PngRows FrameRenderer::frame(std::size_t number) {
    const FrameGroup& group = *std::ranges::upper_bound(groups_, number, {}, &FrameGroup::end);
    const std::vector<double> times = shutterTimesOf(settings_.scene, number);
    const auto requestAt = [&](double time, int samples) {
        return RenderRequest{.scene = bakedAt(settings_.scene, time), .size = settings_.size, .samples = samples};
    };
    if (!group.keyframe && times.size() == 1)
        return renderer_.rows(requestAt(times.front(), settings_.samples), settings_.bits, 1);

    if (group.keyframe && renderedGroup_ != &group) {
        const auto wanted = std::ranges::lower_bound(frames_, group.end()) - std::ranges::lower_bound(frames_, number);
        renderKeyframe(group, *group.keyframe, keyframeWorkFraction * static_cast<double>(wanted));
    }
    sums_.assign(settings_.size.area(), glm::vec3(0));
    for (const double time : times) {
        const double work = 1 / static_cast<double>(times.size());
        if (group.keyframe) {
            const double fraction = static_cast<double>(number - group.first) / static_cast<double>(group.count - 1);
            resampler_->resample(group.keyframe->cropOf(View::of(bakedAt(settings_.scene, time))),
                                 fraction * lastColouring, settings_.size, sums_);
            renderer_.addProgress((1 - keyframeWorkFraction) * work);
        } else {
            std::ranges::transform(sums_, renderer_.linearRgb(requestAt(time, (settings_.samples + 1) / 2), work),
                                   sums_.begin(), std::plus());
        }
    }
    return meanOf(sums_, times.size());
}

}  // namespace descant
