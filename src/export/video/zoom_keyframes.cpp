#include "export/video/zoom_keyframes.h"

#include <algorithm>

#include "base/error.h"
#include "base/text.h"
#include "families/capabilities/zoom_reuse.h"
#include "families/common/family.h"
#include "render/cpu/tiles.h"
#include "render/grid/crops.h"
#include "scene/animation/evaluate.h"
#include "scene/view/common_parameters.h"

namespace descant {
namespace {

constexpr long long maxFrames = 3'000'000;
/// Frames are limited in area because, unlike a poster, a frame is held in memory in full.
constexpr int maxFrameSide = 16384;
constexpr int shutterSamples = 8;

/// With fewer frames than this, a zoom keyframe costs more than it saves.
constexpr std::size_t minGroupFrames = 4;
constexpr std::size_t maxGroupFrames = 120;
/// A keyframe's largest area, relative to its smallest frame. It allows half a doubling of zoom, and a little drift.
constexpr double maxKeyframeArea = 2.15;
constexpr double maxKeyframePixels = 26e6;
/// The largest rotation within a group, in radians. It is small because the resampling filter is axis-aligned.
constexpr double maxRotation = 0.2;
/// The largest change of `colour.offset` within a group. Blends of colourings that are far apart turn grey.
constexpr double maxColourShift = 1.0 / 8;

/// The bounding box of the views of several frames, in the ScreenPoint coordinates of the first frame.
class FrameBounds {
public:
    FrameBounds(const ExportSettings& settings, const Scene& first)
        : settings_(settings), first_(first), view_(View::of(first)) {}

    /// Extends the box by a frame. Returns false, and leaves the box invalid, if the frame cannot share the keyframe.
    bool add(Scene frame) {
        const Crop crop = cropIn(view_, View::of(frame));
        const double scale = glm::length(crop.axes[0]);
        const double skew = glm::distance(crop.axes[1], ScreenPoint(-crop.axes[0].y, crop.axes[0].x));
        if (!(skew < 1e-6 * scale) || std::abs(std::atan2(crop.axes[0].y, crop.axes[0].x)) > maxRotation) return false;
        for (const ScreenPoint corner :
             {ScreenPoint(-1, -1), ScreenPoint(-1, 1), ScreenPoint(1, -1), ScreenPoint(1, 1)}) {
            low_ = glm::min(low_, crop(corner * ScreenPoint(settings_.size.aspect(), 1)));
            high_ = glm::max(high_, crop(corner * ScreenPoint(settings_.size.aspect(), 1)));
        }
        minScale_ = std::min(minScale_, scale);
        if (pixels() > std::min(maxKeyframeArea * static_cast<double>(settings_.size.area()), maxKeyframePixels))
            return false;

        const double shift = std::abs(frame[params::colourOffset] - first_[params::colourOffset]);
        if (shift > maxColourShift) return false;
        for (const Parameter* parameter : ParameterList{&params::viewX, &params::viewY, &params::viewRadius,
                                                        &params::viewRotation, &params::colourOffset}) {
            frame.set(*parameter, first_[*parameter]);
        }
        return frame.changeFrom(first_) == Invalidation::None;
    }

    /// Sizes the keyframe so that its frames get the requested samples per pixel on average: the smallest frame 0.7
    /// times as many, and the largest 1.5 times.
    [[nodiscard]] ZoomKeyframe keyframe() const {
        constexpr double margin = 4;
        const double wanted = 0.7 * settings_.samples;
        const double maxDensity = std::min(6.0, maxKeyframePixels / pixels());
        int supersampling = 1;
        while (supersampling < tileSide && 1.5 * supersampling * supersampling * maxDensity < wanted)
            supersampling *= 2;
        const double density = std::max(1.0, std::min(wanted / (supersampling * supersampling), maxDensity));
        const double pixel = 2 * minScale_ / settings_.size.height / std::sqrt(density);
        const glm::ivec2 sides(glm::ceil((high_ - low_) / pixel + 2 * margin));
        ZoomKeyframe made{view_, {sides.x, sides.y}, supersampling};
        made.view.centre = view_.pointAt((low_ + high_) / 2.0);
        made.view.radius = view_.radius * (pixel * sides.y / 2);
        return made;
    }

private:
    [[nodiscard]] double pixels() const {
        const ScreenPoint sides = (high_ - low_) / (2 * minScale_ / settings_.size.height);
        return sides.x * sides.y;
    }

    const ExportSettings& settings_;
    Scene first_;
    View view_;
    ScreenPoint low_{HUGE_VAL};
    ScreenPoint high_{-HUGE_VAL};
    double minScale_ = HUGE_VAL;
};

bool mayUseKeyframes(const ExportSettings& settings) {
    const Animation& animation = settings.scene.animation();
    return capabilityOf<ZoomReuse>(settings.scene) != nullptr && settings.scene[params::animationShare] &&
           settings.bits == 8 && (animation.isKeyed(params::viewRadius) || animation.oscillates(params::viewRadius));
}

FrameGroup groupFrom(const ExportSettings& settings, std::size_t first, std::size_t frames) {
    const auto sceneAt = [&](double time) { return bakedAt(settings.scene, time); };
    const Scene opening = sceneAt(timeOf(settings.scene, first));
    if (opening[params::viewRadius] == sceneAt(timeOf(settings.scene, first + 1))[params::viewRadius]) return {first};
    if (warpOf(opening) != glm::dvec4(0)) return {first};  // A warp is fixed to its own frame.
    if (View::of(opening).radius > params::maxCoordinate / 100)
        return {first};  // Its zoom keyframe could exceed the limits of a view.
    FrameBounds bounds(settings, opening);
    FrameGroup group{first, 0};
    for (; group.end() < frames && group.count < maxGroupFrames; ++group.count) {
        const auto fits = [&](double time) { return bounds.add(sceneAt(time)); };
        if (!std::ranges::all_of(shutterTimesOf(settings.scene, group.end()), fits)) break;
        group.keyframe = bounds.keyframe();
    }
    return group.count >= minGroupFrames ? group : FrameGroup{first};
}

}  // namespace

Crop ZoomKeyframe::cropOf(const View& frame) const {
    return cropIn(view, frame);
}

std::size_t checkedFrameCount(const ExportSettings& settings) {
    const long long frames = frameCountOf(settings.scene);
    if (secondsOf(settings.scene) == 0) {
        throw InputError(
            "cannot write {}: nothing moves in this scene. A film needs a keyframe after time 0, an oscillator or a "
            "tune; "
            "the preset deep-dive is an example",
            settings.path.string());
    }
    if (frames < 1 || frames > maxFrames) {
        throw InputError("animation.fps: {:g} seconds at {:g} frames a second are {} frames, and a film has 1 to {}",
                         secondsOf(settings.scene), settings.scene[params::animationFps], withThousands(frames),
                         withThousands(maxFrames));
    }
    if (settings.size.area() > Size{maxFrameSide, maxFrameSide}.area()) {
        throw InputError("cannot write {0}: a film's frames have at most the area of {1}x{1} pixels",
                         settings.path.string(), maxFrameSide);
    }
    return static_cast<std::size_t>(frames);
}

std::vector<FrameGroup> planFrameGroups(const ExportSettings& settings, const ProgressCallbacks& callbacks) {
    const std::size_t count = checkedFrameCount(settings);
    const bool usesKeyframes = mayUseKeyframes(settings);
    std::vector<FrameGroup> groups;
    for (std::size_t first = 0; first < count; first = groups.back().end()) {
        if (usesKeyframes && callbacks.progress)
            callbacks.progress(0, fmt::format("planning the film: {}%", 100 * first / count));
        groups.push_back(usesKeyframes ? groupFrom(settings, first, count) : FrameGroup{first});
    }
    return groups;
}

double timeOf(const Scene& scene, std::size_t frame) {
    return static_cast<double>(frame) / scene[params::animationFps];
}

std::vector<double> shutterTimesOf(const Scene& scene, std::size_t frame) {
    const double shutterSeconds = scene[params::animationBlur] / scene[params::animationFps];
    std::vector<double> times(shutterSeconds > 0 ? shutterSamples : 1, timeOf(scene, frame));
    for (std::size_t at = 0; at < times.size(); ++at) {
        times[at] += shutterSeconds * ((static_cast<double>(at) + 0.5) / static_cast<double>(times.size()) - 0.5);
    }
    return times;
}

}  // namespace descant
