#pragma once

#include "export/job/frame_pattern.h"
#include "export/job/job.h"

namespace descant {

/// A film as numbered PNGs. Each is a piece, and has the order's fingerprint in it.
std::unique_ptr<ExportJob> makeFrameFolder(const ExportSettings& order, const FramePattern& pattern,
                                           const ProgressCallbacks& watcher);

/// Tells the user if the folder has numbered files past the film's end.
void remarkOnLeftoverFrames(const FramePattern& pattern, std::size_t frames, const ProgressCallbacks& watcher);

}  // namespace descant
