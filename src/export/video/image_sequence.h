#pragma once

#include "export/job/frame_pattern.h"
#include "export/job/job.h"

namespace descant {

/// Creates the job that exports an animation as numbered PNGs. Each file is its own checkpoint, since the fingerprint
/// of the settings is stamped into it.
std::unique_ptr<ExportJob> makeFrameFolder(const ExportSettings& order, const FramePattern& pattern,
                                           const ProgressCallbacks& watcher);

/// Notifies the user if there are numbered files past the animation's last frame, left from an earlier export.
void remarkOnLeftoverFrames(const FramePattern& pattern, std::size_t frames, const ProgressCallbacks& watcher);

}  // namespace descant
