#include "export/job/job.h"

#include <algorithm>

#include "base/error.h"
#include "export/still/poster.h"
#include "export/still/single_files.h"
#include "export/video/file_sequence.h"
#include "export/video/image_sequence.h"
#include "export/video/video.h"
#include "scene/animation/evaluate.h"

namespace descant {

bool isAnimationPath(const Path& path) {
    return isVideoPath(path) || FramePattern::of(path);
}

std::vector<Path> filesReplacedBy(const Path& path, const Scene& scene) {
    if (const auto pattern = FramePattern::of(path))
        return pattern->existingFiles(static_cast<std::size_t>(frameCountOf(scene)));
    std::error_code ignored;
    return exists(path, ignored) ? std::vector{path} : std::vector<Path>{};
}

std::unique_ptr<ExportJob> ExportJob::of(const ExportSettings& settings, const ProgressCallbacks& callbacks) {
    std::unique_ptr<ExportJob> job = createUnplanned(settings, callbacks);
    job->plan();
    return job;
}

void ExportJob::check(const ExportSettings& settings) {
    const ProgressCallbacks none;
    createUnplanned(settings, none);
}

std::unique_ptr<ExportJob> ExportJob::createUnplanned(const ExportSettings& settings,
                                                      const ProgressCallbacks& callbacks) {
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

void ExportJob::run(Shard shard, bool assembles) {
    // Opening the output now reports an unwritable path before the work, and not after it.
    const Path folder = AtomicFile(settings_.path).temporary().parent_path();
    const bool isOnlyRun = shard.count == 1 && assembles;
    Pieces missing = piecesOf(shard);
    const std::size_t all = missing.size();
    std::erase_if(missing, [&](std::size_t piece) {
        const bool wasMade = isMade(piece);
        if (wasMade) callbacks_.progress(0, "checking what was done before");
        return wasMade;
    });
    if (!missing.empty() && missing.size() < all) {
        callbacks_.notice(fmt::format("resuming: {}% was done already", 100 * (all - missing.size()) / all));
    }
    try {
        if (usesCheckpoints() && !missing.empty()) checkpoints_.open();
        if (!missing.empty()) make(missing, isOnlyRun);
        if (isOnlyRun) assemble();
    } catch (...) {
        if (isOnlyRun) checkpoints_.removeIfEmpty();
        throw;
    }
    if (isOnlyRun) clearCheckpoints();
    if (assembles && !isOnlyRun && usesCheckpoints()) assembleIfLast(shard);
    removeAbandonedFiles(folder);
}

void ExportJob::assembleIfLast(Shard shard) {
    if (!std::ranges::all_of(piecesOf({}), [&](std::size_t piece) { return isMade(piece); })) {
        return callbacks_.notice(fmt::format("shard {} of {} is done; the last to finish writes {}", shard.number,
                                             shard.count, settings_.path.string()));
    }
    // Shards that finish at the same time all get here, so a lock lets only one of them assemble.
    const FileLock lock(checkpoints_.folder() / checkpoints_.nameOf(0));
    if (!lock.tryLock() || !isMade(0)) return;
    assemble();
    clearCheckpoints();
}

void ExportJob::clearCheckpoints() const {
    checkpoints_.clear();
    if (!checkpoints_.hasOthers()) return;
    callbacks_.notice(
        fmt::format("{} keeps the finished pieces of another export to this name; run that again to go on "
                    "with it, or delete the folder",
                    checkpoints_.folder().string()));
}

}  // namespace descant
