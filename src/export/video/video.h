#pragma once

#include "export/job/job.h"

namespace descant {

bool isVideoPath(const Path& path);

/// A film as .mp4, .webm or .gif. Its pieces are reels of a few seconds, each encoded on its own, and joined at the end
/// with the soundtrack. Until a reel is encoded, its frames wait in a file.
std::unique_ptr<ExportJob> makeVideo(const ExportSettings& order, const ProgressCallbacks& watcher);

}  // namespace descant
