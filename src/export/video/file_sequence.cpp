#include "export/video/file_sequence.h"

#include <set>
#include <thread>

#include "base/error.h"
#include "export/formats/checked_bytes.h"
#include "export/still/band_renderer.h"
#include "export/still/poster.h"
#include "export/still/single_files.h"
#include "export/video/image_sequence.h"
#include "export/video/zoom_keyframes.h"
#include "music/note_modulation.h"
#include "platform/task.h"
#include "scene/animation/evaluate.h"

namespace descant {
namespace {

class FileSequence final : public ExportJob {
public:
    FileSequence(const ExportSettings& order, FramePattern pattern, const ProgressCallbacks& watcher)
        : ExportJob(order, watcher, ".checksum"), pattern_(std::move(pattern)), frames_(checkedFrameCount(order)) {}

    [[nodiscard]] Pieces piecesOf(Shard shard) const override {
        Pieces frames;
        for (std::size_t frame = 0; frame < frames_; ++frame) {
            if (shard.takes(frame)) frames.push_back(frame);
        }
        return frames;
    }

    [[nodiscard]] bool isMade(std::size_t frame) const override {
        const std::optional<std::string> kept = parts().find(frame);
        return kept && kept == checksumOf(bytesIfAny(pattern_.pathOf(frame)));
    }

private:
    void make(const Pieces& frames, bool /*assemblesNext*/) override {
        std::optional<BandRenderer> painter;
        for (double done = 0; const std::size_t frame : frames) {
            ExportSettings moment = order();
            moment.scene = stillAt(order().scene, timeOf(order().scene, frame));
            moment.path = pattern_.pathOf(frame);
            if (const SingleFile* kind = SingleFile::of(moment)) {
                writeSingle(*kind, moment, done++ / static_cast<double>(frames.size()));
            } else {
                if (!painter) painter.emplace(order(), watcher(), static_cast<double>(frames.size()));
                writeRaw(*painter, moment);
            }
            parts().keep(frame, checksumOf(bytesIfAny(moment.path)));
        }
    }

    /// Writes the file on another thread, so that the progress callback can still cancel the export.
    void writeSingle(const SingleFile& kind, const ExportSettings& moment, double share) {
        Task<std::string> task;
        task.start([&](const std::stop_token& stop) { return kind.make(moment, stop); });
        for (;; std::this_thread::sleep_for(std::chrono::milliseconds(1))) {
            watcher().progress(share, "");
            const std::optional<std::string> said = task.take();
            if (!said) continue;
            if (!said->empty() && said_.insert(*said).second)
                watcher().notice(fmt::format("{}: {}", moment.path.string(), *said));
            return;
        }
    }

    static void writeRaw(BandRenderer& painter, const ExportSettings& moment) {
        const RawValues values =
            painter.raw({.scene = steered(moment.scene), .size = moment.size, .output = RenderRequest::Output::Raw}, 1);
        AtomicFile file(moment.path);
        file.write(npyHeader(values.type, moment.size));
        file.write(values.bytes);
        file.commit();
    }

    void assemble() override { remarkOnLeftoverFrames(pattern_, frames_, watcher()); }

    FramePattern pattern_;
    std::size_t frames_;
    std::set<std::string> said_;
};

}  // namespace

std::unique_ptr<ExportJob> makeFileSequence(const ExportSettings& order, const FramePattern& pattern,
                                            const ProgressCallbacks& watcher) {
    return std::make_unique<FileSequence>(order, pattern, watcher);
}

}  // namespace descant
