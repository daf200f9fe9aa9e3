#pragma once

#include "export/job/job.h"

namespace descant {

/// The entry point for exporting a picture or an animation: it picks the kind of ExportJob by the output's name.

/// Creates a job that is ready to run. `callbacks` must outlive it. For one drawing, mesh or the like, use SingleFile.
/// Throws InputError for settings that cannot be met, and RuntimeError if ffmpeg or its encoders are missing.
std::unique_ptr<ExportJob> makeExportJob(const ExportSettings& settings, const ProgressCallbacks& callbacks);
/// Throws what `makeExportJob` would throw, but skips the slow planning of an animation.
void checkExport(const ExportSettings& settings);

/// True if the name asks for a video or for a sequence of numbered files.
bool isAnimationPath(const Path& path);
/// Returns the existing files that an export of this scene to this path would overwrite.
std::vector<Path> filesReplacedBy(const Path& path, const Scene& scene);

}  // namespace descant
