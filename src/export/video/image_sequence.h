#pragma once

#include "export/job/job.h"
#include "export/still/frame_pattern.h"

namespace descant {

/// Creates the job that exports an animation as PNGs numbered from 0. A hash of the settings is stamped into each file,
/// so a resumed export keeps those that match.
std::unique_ptr<ExportJob> makeImageSequence(const ExportSettings& settings, const FramePattern& pattern,
                                             const ProgressCallbacks& callbacks);

/// Notifies the user if the file numbered `frames`, just past the last frame, is left from an earlier export.
void warnOfLeftoverFrames(const FramePattern& pattern, std::size_t frames, const ProgressCallbacks& callbacks);

}  // namespace descant
