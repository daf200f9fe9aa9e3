#pragma once

#include "export/job/frame_pattern.h"
#include "export/job/job.h"

namespace descant {

/// A film as numbered files that are no pictures: raw values, drawings, meshes, height maps or locations. Each is what
/// `--time` gives for its moment. They have no room for a fingerprint, so each one's checksum is kept as its piece.
std::unique_ptr<ExportJob> makeFileSequence(const ExportSettings& order, const FramePattern& pattern,
                                            const ProgressCallbacks& watcher);

}  // namespace descant
