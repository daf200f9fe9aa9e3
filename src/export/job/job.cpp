#include "export/job/job.h"

#include <algorithm>

#include "base/error.h"

namespace descant {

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
