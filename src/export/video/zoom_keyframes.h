#pragma once

#include "export/job/settings.h"
#include "render/renderer.h"

namespace descant {

/// A picture that holds all the frames of a stretch of zoom, each at full detail or better.
struct ZoomKeyframe {
    View view;
    Size size;
    /// It is drawn this many times as wide and high, since a renderer recolours only one sample of each pixel for free.
    /// It divides a tile's side.
    int fineness = 1;

    [[nodiscard]] Crop cropOf(const View& frame) const;
};

/// Frames that are made together: one alone, or several that are cut from a backdrop.
struct FrameGroup {
    std::size_t first = 0;
    std::size_t count = 1;
    std::optional<ZoomKeyframe> backdrop;

    [[nodiscard]] std::size_t end() const { return first + count; }
};

/// The number of a film's frames. Throws InputError if nothing moves, or if the film is too large.
std::size_t checkedFrameCount(const ExportSettings& order);

/// A film's frames, in order. They depend on the order alone, so every shard finds the same. A long, deep zoom takes
/// minutes to plan, so it reports to the watcher, if that listens.
std::vector<FrameGroup> shotsOf(const ExportSettings& order, const ProgressCallbacks& watcher = {});

double timeOf(const Scene& scene, std::size_t frame);
/// The times that a frame is the mean of: its own, or several while the shutter is open.
std::vector<double> momentsOf(const Scene& scene, std::size_t frame);

}  // namespace descant
