#pragma once

#include "export/job/settings.h"
#include "render/renderer.h"

/// These types and functions plan an animation's frames: their number, their times, and which can be resampled from one
/// larger picture, so that a zoom need not render every frame.
namespace descant {

/// A picture that contains all the frames of a stretch of a zoom, each at full detail or better.
struct ZoomKeyframe {
    View view;
    Size size;
    /// The picture is rendered this many times as wide and high, and then reduced. That replaces multisampling, since a
    /// renderer can recolour only one sample per pixel without iterating again. It divides `tileSide`.
    int supersampling = 1;

    /// Returns where a frame with this view lies in the picture.
    [[nodiscard]] Crop cropOf(const View& frame) const;
};

/// Consecutive frames that are made together: a single frame, or several that are resampled from one zoom keyframe.
struct FrameGroup {
    std::size_t first = 0;
    std::size_t count = 1;
    std::optional<ZoomKeyframe> keyframe;

    [[nodiscard]] std::size_t end() const { return first + count; }
};

/// The number of frames. Throws InputError if nothing moves, or beyond 3,000,000 frames or 16384x16384 pixels in area.
std::size_t checkedFrameCount(const ExportSettings& settings);

/// Divides all frames into groups, in order. The result depends only on the settings, so every run gets the same. A
/// long, deep zoom takes minutes to plan, so progress is reported if `callbacks.progress` is set.
std::vector<FrameGroup> planFrameGroups(const ExportSettings& settings, const ProgressCallbacks& callbacks = {});

/// Returns the time of a frame, in seconds. Frames are counted from 0.
double timeOf(const Scene& scene, std::size_t frame);
/// Returns the times, in seconds, that a frame averages: its own, or for motion blur eight that are centred on it.
std::vector<double> shutterTimesOf(const Scene& scene, std::size_t frame);

}  // namespace descant
