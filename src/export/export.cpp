#include "export/export.h"

#include "base/error.h"
#include "export/still/poster.h"
#include "export/still/single_files.h"
#include "export/video/file_sequence.h"
#include "export/video/image_sequence.h"
#include "export/video/video.h"
#include "scene/animation/evaluate.h"

namespace descant {
namespace {

std::unique_ptr<ExportJob> createUnplanned(const ExportSettings& settings, const ProgressCallbacks& callbacks) {
    for (const Path& path : filesReplacedBy(settings.path, settings.scene)) requireReplaceable(path);
    const std::optional<FramePattern> pattern = FramePattern::of(settings.path);
    if (pattern && SingleFile::byExtension(settings) != nullptr) return makeFileSequence(settings, *pattern, callbacks);
    const bool isPng = hasExtension(settings.path, ".png");
    if (!isPng && !hasExtension(settings.path, ".npy") && !isVideoPath(settings.path)) {
        throw InputError(
            "cannot write {}: its name must end in .png or .npy, for a film in .mp4, .webm or .gif, for a drawing in "
            ".svg, "
            "or for a mesh in .stl or .obj",
            settings.path.string());
    }
    if (settings.bits != 8 && !isPng)
        throw InputError("cannot write {}: only a PNG can have {} bits", settings.path.string(), settings.bits);
    if (isVideoPath(settings.path)) return makeVideo(settings, callbacks);
    if (!pattern) return makePoster(settings, callbacks);
    return isPng ? makeImageSequence(settings, *pattern, callbacks) : makeFileSequence(settings, *pattern, callbacks);
}

}  // namespace

bool isAnimationPath(const Path& path) {
    return isVideoPath(path) || FramePattern::of(path);
}

std::vector<Path> filesReplacedBy(const Path& path, const Scene& scene) {
    if (const auto pattern = FramePattern::of(path))
        return pattern->existingFiles(static_cast<std::size_t>(frameCountOf(scene)));
    std::error_code ignored;
    return exists(path, ignored) ? std::vector{path} : std::vector<Path>{};
}

std::unique_ptr<ExportJob> makeExportJob(const ExportSettings& settings, const ProgressCallbacks& callbacks) {
    std::unique_ptr<ExportJob> job = createUnplanned(settings, callbacks);
    job->plan();
    return job;
}

void checkExport(const ExportSettings& settings) {
    const ProgressCallbacks none;
    createUnplanned(settings, none);
}

}  // namespace descant
