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

bool isFilmPath(const Path& path) {
    return isVideoPath(path) || FramePattern::of(path);
}

std::vector<Path> filesReplacedBy(const Path& path, const Scene& scene) {
    if (const auto pattern = FramePattern::of(path))
        return pattern->existingFiles(static_cast<std::size_t>(frameCountOf(scene)));
    std::error_code ignored;
    return exists(path, ignored) ? std::vector{path} : std::vector<Path>{};
}

std::unique_ptr<ExportJob> ExportJob::of(const ExportSettings& order, const ProgressCallbacks& watcher) {
    std::unique_ptr<ExportJob> production = unplanned(order, watcher);
    production->plan();
    return production;
}

void ExportJob::check(const ExportSettings& order) {
    const ProgressCallbacks none;
    unplanned(order, none);
}

std::unique_ptr<ExportJob> ExportJob::unplanned(const ExportSettings& order, const ProgressCallbacks& watcher) {
    for (const Path& path : filesReplacedBy(order.path, order.scene)) requireReplaceable(path);
    const std::optional<FramePattern> pattern = FramePattern::of(order.path);
    if (pattern && SingleFile::byEnding(order) != nullptr) return makeFileSequence(order, *pattern, watcher);
    const bool isPng = hasExtension(order.path, ".png");
    if (!isPng && !hasExtension(order.path, ".npy") && !isVideoPath(order.path)) {
        throw InputError(
            "cannot write {}: its name must end in .png or .npy, for a film in .mp4, .webm or .gif, for a drawing in "
            ".svg, "
            "or for a mesh in .stl or .obj",
            order.path.string());
    }
    if (order.bits != 8 && !isPng)
        throw InputError("cannot write {}: only a PNG can have {} bits", order.path.string(), order.bits);
    if (isVideoPath(order.path)) return makeVideo(order, watcher);
    if (!pattern) return makePoster(order, watcher);
    return isPng ? makeFrameFolder(order, *pattern, watcher) : makeFileSequence(order, *pattern, watcher);
}

void ExportJob::run(Shard shard, bool assembles) {
    // Opening the output now reports an unwritable path before the work, and not after it.
    const Path folder = AtomicFile(order_.path).temporary().parent_path();
    const bool isAlone = shard.count == 1 && assembles;
    Pieces missing = piecesOf(shard);
    const std::size_t all = missing.size();
    std::erase_if(missing, [&](std::size_t piece) {
        const bool wasMade = isMade(piece);
        if (wasMade) watcher_.progress(0, "checking what was done before");
        return wasMade;
    });
    if (!missing.empty() && missing.size() < all) {
        watcher_.notice(fmt::format("resuming: {}% was done already", 100 * (all - missing.size()) / all));
    }
    try {
        if (keepsParts() && !missing.empty()) parts_.open();
        if (!missing.empty()) make(missing, isAlone);
        if (isAlone) assemble();
    } catch (...) {
        if (isAlone) parts_.removeIfEmpty();
        throw;
    }
    if (isAlone) clearParts();
    if (assembles && !isAlone && keepsParts()) assembleIfLast(shard);
    removeAbandonedFiles(folder);
}

void ExportJob::assembleIfLast(Shard shard) {
    if (!std::ranges::all_of(piecesOf({}), [&](std::size_t piece) { return isMade(piece); })) {
        return watcher_.notice(fmt::format("shard {} of {} is done; the last to finish writes {}", shard.number,
                                           shard.count, order_.path.string()));
    }
    // Shards that finish at the same time all get here, so a lock lets only one of them assemble.
    const FileLock lock(parts_.folder() / parts_.nameOf(0));
    if (!lock.tryToTake() || !isMade(0)) return;
    assemble();
    clearParts();
}

void ExportJob::clearParts() const {
    parts_.clear();
    if (!parts_.hasOthers()) return;
    watcher_.notice(
        fmt::format("{} keeps the finished pieces of another export to this name; run that again to go on "
                    "with it, or delete the folder",
                    parts_.folder().string()));
}

}  // namespace descant
