#pragma once

#include "export/job/job.h"
#include "export/still/frame_pattern.h"

namespace descant {

/// Creates the job that exports an animation as numbered PNGs. Each file is its own checkpoint, since the fingerprint
/// of the settings is stamped into it.
std::unique_ptr<ExportJob> makeImageSequence(const ExportSettings& settings, const FramePattern& pattern,
                                             const ProgressCallbacks& callbacks);

/// Notifies the user if there are numbered files past the animation's last frame, left from an earlier export.
void warnOfLeftoverFrames(const FramePattern& pattern, std::size_t frames, const ProgressCallbacks& callbacks);

}  // namespace descant
