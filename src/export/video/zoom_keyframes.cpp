#include "export/video/zoom_keyframes.h"

#include <algorithm>

#include "base/error.h"
#include "base/text.h"
#include "families/family.h"
#include "render/cpu/tiles.h"
#include "scene/animation/evaluate.h"
#include "scene/view/common_parameters.h"

namespace descant {
namespace {

constexpr long long mostFrames = 3'000'000;
/// Frames are limited in area because, unlike a poster, a frame is held in memory in full.
constexpr int largestFrameSide = 16384;
constexpr int momentsPerFrame = 8;

/// With fewer frames than this, a zoom keyframe costs more than it saves.
constexpr std::size_t shortestShot = 4;
constexpr std::size_t longestShot = 120;
/// A keyframe's largest area, relative to its smallest frame. It allows half a doubling of zoom, and a little drift.
constexpr double largestCover = 2.15;
constexpr double mostBackdropPixels = 26e6;
/// The largest rotation within a group, in radians. It is small because the resampling filter is axis-aligned.
constexpr double widestTurn = 0.2;
/// The largest change of `colour.offset` within a group. Blends of colourings that are far apart turn grey.
constexpr double widestColourShift = 1.0 / 8;

Crop cropIn(const View& picture, const View& frame) {
    return {glm::inverse(picture.shape) * frame.shape * (frame.radius / picture.radius).toDouble(),
            picture.spotOf(frame.centre)};
}

/// The bounding box of the views of several frames, in the ScreenPoint coordinates of the first frame.
class Cover {
public:
    Cover(const ExportSettings& order, const Scene& first) : order_(order), first_(first), view_(View::of(first)) {}

    /// Extends the box by a frame. Returns false, and leaves the box invalid, if the frame cannot share the keyframe.
    bool add(Scene moment) {
        const Crop crop = cropIn(view_, View::of(moment));
        const double scale = glm::length(crop.axes[0]);
        const double skew = glm::distance(crop.axes[1], ScreenPoint(-crop.axes[0].y, crop.axes[0].x));
        if (!(skew < 1e-6 * scale) || std::abs(std::atan2(crop.axes[0].y, crop.axes[0].x)) > widestTurn) return false;
        for (const ScreenPoint corner :
             {ScreenPoint(-1, -1), ScreenPoint(-1, 1), ScreenPoint(1, -1), ScreenPoint(1, 1)}) {
            low_ = glm::min(low_, crop(corner * ScreenPoint(order_.size.aspect(), 1)));
            high_ = glm::max(high_, crop(corner * ScreenPoint(order_.size.aspect(), 1)));
        }
        finest_ = std::min(finest_, scale);
        if (pixels() > std::min(largestCover * static_cast<double>(order_.size.area()), mostBackdropPixels))
            return false;

        const double shift = std::abs(moment[params::colourOffset].asReal() - first_[params::colourOffset].asReal());
        if (shift > widestColourShift) return false;
        for (const Parameter* key :
             {&params::viewX, &params::viewY, &params::viewRadius, &params::viewRotation, &params::colourOffset}) {
            moment.set(*key, first_[*key]);
        }
        return moment.changeFrom(first_) == Invalidation::None;
    }

    /// Sizes the keyframe so that its frames get the requested samples per pixel on average: the smallest frame 0.7
    /// times as many, and the largest 1.5 times.
    [[nodiscard]] ZoomKeyframe backdrop() const {
        constexpr double margin = 4;
        const double wanted = 0.7 * order_.samples;
        const double densest = std::min(6.0, mostBackdropPixels / pixels());
        int fineness = 1;
        while (fineness < tileSide && 1.5 * fineness * fineness * densest < wanted) fineness *= 2;
        const double density = std::max(1.0, std::min(wanted / (fineness * fineness), densest));
        const double pixel = 2 * finest_ / order_.size.height / std::sqrt(density);
        const glm::ivec2 sides(glm::ceil((high_ - low_) / pixel + 2 * margin));
        ZoomKeyframe made{view_, {sides.x, sides.y}, fineness};
        made.view.centre = view_.pointAt((low_ + high_) / 2.0);
        made.view.radius = view_.radius * (pixel * sides.y / 2);
        return made;
    }

private:
    [[nodiscard]] double pixels() const {
        const ScreenPoint sides = (high_ - low_) / (2 * finest_ / order_.size.height);
        return sides.x * sides.y;
    }

    const ExportSettings& order_;
    Scene first_;
    View view_;
    ScreenPoint low_{HUGE_VAL};
    ScreenPoint high_{-HUGE_VAL};
    double finest_ = HUGE_VAL;
};

bool mayShare(const ExportSettings& order) {
    const Animation& animation = order.scene.animation();
    return familyOf(order.scene).takesCrops && order.scene[params::animationShare].asBool() && order.bits == 8 &&
           (animation.isKeyed(params::viewRadius) || animation.oscillates(params::viewRadius));
}

FrameGroup shotFrom(const ExportSettings& order, std::size_t first, std::size_t frames) {
    const auto sceneAt = [&](double time) { return bakedAt(order.scene, time); };
    const Scene opening = sceneAt(timeOf(order.scene, first));
    if (opening[params::viewRadius] == sceneAt(timeOf(order.scene, first + 1))[params::viewRadius]) return {first};
    if (warpOf(opening) != glm::dvec4(0)) return {first};  // A warp is fixed to its own frame.
    if (View::of(opening).radius > params::farthest / 100)
        return {first};  // Its zoom keyframe could exceed the limits of a view.
    Cover cover(order, opening);
    FrameGroup shot{first, 0};
    for (; shot.end() < frames && shot.count < longestShot; ++shot.count) {
        const auto fits = [&](double time) { return cover.add(sceneAt(time)); };
        if (!std::ranges::all_of(momentsOf(order.scene, shot.end()), fits)) break;
        shot.backdrop = cover.backdrop();
    }
    return shot.count >= shortestShot ? shot : FrameGroup{first};
}

}  // namespace

Crop ZoomKeyframe::cropOf(const View& frame) const {
    return cropIn(view, frame);
}

std::size_t checkedFrameCount(const ExportSettings& order) {
    const long long frames = frameCountOf(order.scene);
    if (secondsOf(order.scene) == 0) {
        throw InputError(
            "cannot write {}: nothing moves in this scene. A film needs a keyframe after time 0, an oscillator or a "
            "tune; "
            "the preset deep-dive is an example",
            order.path.string());
    }
    if (frames < 1 || frames > mostFrames) {
        throw InputError("animation.fps: {:g} seconds at {:g} frames a second are {} frames, and a film has 1 to {}",
                         secondsOf(order.scene), order.scene[params::animationFps].asReal(), grouped(frames),
                         grouped(mostFrames));
    }
    if (order.size.area() > Size{largestFrameSide, largestFrameSide}.area()) {
        throw InputError("cannot write {0}: a film's frames have at most the area of {1}x{1} pixels",
                         order.path.string(), largestFrameSide);
    }
    return static_cast<std::size_t>(frames);
}

std::vector<FrameGroup> shotsOf(const ExportSettings& order, const ProgressCallbacks& watcher) {
    const std::size_t count = checkedFrameCount(order);
    const bool shares = mayShare(order);
    std::vector<FrameGroup> shots;
    for (std::size_t first = 0; first < count; first = shots.back().end()) {
        if (shares && watcher.progress) watcher.progress(0, fmt::format("planning the film: {}%", 100 * first / count));
        shots.push_back(shares ? shotFrom(order, first, count) : FrameGroup{first});
    }
    return shots;
}

double timeOf(const Scene& scene, std::size_t frame) {
    return static_cast<double>(frame) / scene[params::animationFps].asReal();
}

std::vector<double> momentsOf(const Scene& scene, std::size_t frame) {
    const double open = scene[params::animationBlur].asReal() / scene[params::animationFps].asReal();
    std::vector<double> moments(open > 0 ? momentsPerFrame : 1, timeOf(scene, frame));
    for (std::size_t at = 0; at < moments.size(); ++at) {
        moments[at] += open * ((static_cast<double>(at) + 0.5) / static_cast<double>(moments.size()) - 0.5);
    }
    return moments;
}

}  // namespace descant
