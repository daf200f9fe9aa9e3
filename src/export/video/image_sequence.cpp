#include "export/video/image_sequence.h"

#include <fmt/core.h>

#include <future>

#include "export/video/frame_renderer.h"
#include "scene/animation/evaluate.h"

namespace descant {
namespace {

class ImageSequence final : public ExportJob {
public:
    ImageSequence(const ExportSettings& order, FramePattern pattern, const ProgressCallbacks& watcher)
        : ExportJob(order, watcher, ""), pattern_(std::move(pattern)), frames_(checkedFrameCount(order)) {}

    [[nodiscard]] Pieces piecesOf(Shard shard) const override {
        // A shard that has only part of a group still renders its whole zoom keyframe, so prefer whole groups.
        const auto shards = static_cast<std::size_t>(shard.count);
        const bool takesWholeShots = shots_.size() >= 4 * shards;
        Pieces frames;
        for (std::size_t turn = 0; turn < shots_.size(); ++turn) {
            for (std::size_t frame = shots_[turn].first; frame < shots_[turn].end(); ++frame) {
                if (shard.takes(takesWholeShots ? turn : frame * shards / frames_)) frames.push_back(frame);
            }
        }
        return frames;
    }

    [[nodiscard]] bool isMade(std::size_t frame) const override {
        return isStampedPng(pattern_.pathOf(frame), parts().nameOf(frame));
    }

private:
    [[nodiscard]] bool keepsParts() const override { return false; }

    void plan() override { shots_ = shotsOf(order(), watcher()); }

    void make(const Pieces& frames, bool /*assemblesNext*/) override {
        FrameRenderer filmer(order(), shots_, frames, watcher());
        std::future<void> writing;
        for (const std::size_t frame : frames) {
            Rows rows = filmer.frame(frame);
            if (writing.valid()) writing.get();
            writing = std::async(std::launch::async, [this, frame, rows = std::move(rows)] { write(frame, rows); });
        }
        writing.get();
    }

    void write(std::size_t frame, const Rows& rows) const {
        AtomicFile file(pattern_.pathOf(frame));
        PngWriter png(file, rows.size, rows.bits, stillAt(order().scene, timeOf(order().scene, frame)),
                      parts().nameOf(frame));
        for (const std::string& strip : compressStrips(rows)) png.write(strip);
        png.finish();
        file.commit();
    }

    void assemble() override { remarkOnLeftoverFrames(pattern_, frames_, watcher()); }

    FramePattern pattern_;
    std::size_t frames_;
    std::vector<FrameGroup> shots_;
};

}  // namespace

std::unique_ptr<ExportJob> makeFrameFolder(const ExportSettings& order, const FramePattern& pattern,
                                           const ProgressCallbacks& watcher) {
    return std::make_unique<ImageSequence>(order, pattern, watcher);
}

void remarkOnLeftoverFrames(const FramePattern& pattern, std::size_t frames, const ProgressCallbacks& watcher) {
    std::error_code ignored;
    if (const Path beyond = pattern.pathOf(frames); exists(beyond, ignored))
        watcher.notice(fmt::format("{} and any after it are left from a longer film", beyond.string()));
}

}  // namespace descant
