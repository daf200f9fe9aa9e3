#pragma once

#include "export/job/job.h"

namespace descant {

/// True if the name has the extension of a video format that Descant can export: .mp4, .webm or .gif.
bool isVideoPath(const Path& path);

/// Creates the job that exports a video through ffmpeg. The path must pass `isVideoPath`. The job's pieces are segments
/// of a few seconds, encoded separately and joined with the soundtrack at the end. Until a segment is encoded, its
/// frames wait in a file.
std::unique_ptr<ExportJob> makeVideo(const ExportSettings& settings, const ProgressCallbacks& callbacks);

}  // namespace descant
