#pragma once

#include "export/job/job.h"
#include "export/still/frame_pattern.h"

namespace descant {

/// Creates the job that exports an animation as numbered files other than pictures: raw values, drawings, meshes,
/// height maps or locations. Each file is what `--time` gives for its frame. These formats have no room for a hash of
/// the settings, so each file's checksum is saved separately, to let the export resume.
std::unique_ptr<ExportJob> makeFileSequence(const ExportSettings& settings, const FramePattern& pattern,
                                            const ProgressCallbacks& callbacks);

}  // namespace descant
