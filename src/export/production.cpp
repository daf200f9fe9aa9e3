#include "export/production.h"

#include <algorithm>

#include "base/error.h"
#include "export/frame_folder.h"
#include "export/poster.h"
#include "export/video.h"

namespace descant {

bool isFilmPath(const Path& path) {
    return isVideoPath(path) || isFramePattern(path);
}

std::unique_ptr<Production> Production::of(const Order& order, const Watcher& watcher) {
    const bool isPng = hasEnding(order.path, ".png");
    if (!isPng && !hasEnding(order.path, ".npy") && !isVideoPath(order.path)) {
        throw InputError(
            "cannot write {}: its name must end in .png or .npy, for a film in .mp4, .webm or .gif, for a drawing in "
            ".svg, "
            "or for a mesh in .stl or .obj",
            order.path.string());
    }
    if (order.bits != 8 && !isPng)
        throw InputError("cannot write {}: only a PNG can have {} bits", order.path.string(), order.bits);
    if (isVideoPath(order.path)) return makeVideo(order, watcher);
    return isFramePattern(order.path) ? makeFrameFolder(order, watcher) : makePoster(order, watcher);
}

void Production::run(Shard shard, bool assembles) {
    // So that a place that cannot be written is refused before the work, and not after it.
    const Path folder = AtomicFile(order_.path).temporary().parent_path();
    const bool isAlone = shard.count == 1 && assembles;
    Pieces missing = piecesOf(shard);
    const std::size_t all = missing.size();
    std::erase_if(missing, [&](std::size_t piece) { return isMade(piece); });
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
    if (isAlone) parts_.clear();
    if (assembles && !isAlone && keepsParts()) assembleIfLast(shard);
    removeAbandonedFiles(folder);
}

void Production::assembleIfLast(Shard shard) {
    if (!std::ranges::all_of(piecesOf({}), [&](std::size_t piece) { return isMade(piece); })) {
        return watcher_.notice(fmt::format("shard {} of {} is done; the last to finish writes {}", shard.number,
                                           shard.count, order_.path.string()));
    }
    // Shards that finish together all come here.
    const FileLock lock(parts_.folder() / parts_.nameOf(0));
    if (!lock.tryToTake() || !isMade(0)) return;
    assemble();
    parts_.clear();
}

}  // namespace descant
