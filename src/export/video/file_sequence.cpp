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
#include "platform/task.h"
#include "scene/animation/evaluate.h"
#include "scene/animation/note_modulation.h"

namespace descant {
namespace {

class FileSequence final : public ExportJob {
public:
    FileSequence(const ExportSettings& settings, FramePattern pattern, const ProgressCallbacks& callbacks)
        : ExportJob(settings, callbacks, ".checksum"),
          pattern_(std::move(pattern)),
          frames_(checkedFrameCount(settings)) {}

    [[nodiscard]] Pieces piecesOf(Shard shard) const override {
        Pieces frames;
        for (std::size_t frame = 0; frame < frames_; ++frame) {
            if (shard.owns(frame)) frames.push_back(frame);
        }
        return frames;
    }

    [[nodiscard]] bool isMade(std::size_t frame) const override {
        const std::optional<std::string> kept = checkpoints().find(frame);
        return kept && kept == checksumOf(readIfExists(pattern_.pathOf(frame)));
    }

private:
    void make(const Pieces& frames, bool /*assemblesNext*/) override {
        std::optional<BandRenderer> renderer;
        for (double done = 0; const std::size_t frame : frames) {
            ExportSettings frameSettings = settings();
            frameSettings.scene = stillAt(settings().scene, timeOf(settings().scene, frame));
            frameSettings.path = pattern_.pathOf(frame);
            if (const SingleFile* kind = SingleFile::of(frameSettings)) {
                writeSingle(*kind, frameSettings, done++ / static_cast<double>(frames.size()));
            } else {
                if (!renderer) renderer.emplace(settings(), callbacks(), static_cast<double>(frames.size()));
                writeRaw(*renderer, frameSettings);
            }
            checkpoints().save(frame, checksumOf(readIfExists(frameSettings.path)));
        }
    }

    /// Writes the file on another thread, so that the progress callback can still cancel the export.
    void writeSingle(const SingleFile& kind, const ExportSettings& frameSettings, double fraction) {
        Task<std::string> task;
        task.start([&](const std::stop_token& stop) { return kind.make(frameSettings, stop); });
        for (;; std::this_thread::sleep_for(std::chrono::milliseconds(1))) {
            callbacks().progress(fraction, "");
            const std::optional<std::string> notice = task.take();
            if (!notice) continue;
            if (!notice->empty() && notices_.insert(*notice).second)
                callbacks().notice(fmt::format("{}: {}", frameSettings.path.string(), *notice));
            return;
        }
    }

    static void writeRaw(BandRenderer& renderer, const ExportSettings& frameSettings) {
        const RawValues values = renderer.raw(
            {.scene = modulated(frameSettings.scene), .size = frameSettings.size, .output = RenderRequest::Output::Raw},
            1);
        AtomicFile file(frameSettings.path);
        file.write(npyHeader(values.type, frameSettings.size));
        file.write(values.bytes);
        file.commit();
    }

    void assemble() override { warnOfLeftoverFrames(pattern_, frames_, callbacks()); }

    FramePattern pattern_;
    std::size_t frames_;
    std::set<std::string> notices_;
};

}  // namespace

std::unique_ptr<ExportJob> makeFileSequence(const ExportSettings& settings, const FramePattern& pattern,
                                            const ProgressCallbacks& callbacks) {
    return std::make_unique<FileSequence>(settings, pattern, callbacks);
}

}  // namespace descant
