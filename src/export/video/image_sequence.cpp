#include "export/video/image_sequence.h"

#include <fmt/core.h>

#include <future>

#include "export/video/frame_renderer.h"
#include "scene/animation/evaluate.h"

namespace descant {
namespace {

class ImageSequence final : public ExportJob {
public:
    ImageSequence(const ExportSettings& settings, FramePattern pattern, const ProgressCallbacks& callbacks)
        : ExportJob(settings, callbacks, ""), pattern_(std::move(pattern)), frames_(checkedFrameCount(settings)) {}

    [[nodiscard]] Pieces piecesOf(Shard shard) const override {
        // A shard that has only part of a group still renders its whole zoom keyframe, so prefer whole groups.
        const auto shards = static_cast<std::size_t>(shard.count);
        const bool takesWholeGroups = groups_.size() >= 4 * shards;
        Pieces frames;
        for (std::size_t group = 0; group < groups_.size(); ++group) {
            for (std::size_t frame = groups_[group].first; frame < groups_[group].end(); ++frame) {
                if (shard.owns(takesWholeGroups ? group : frame * shards / frames_)) frames.push_back(frame);
            }
        }
        return frames;
    }

    [[nodiscard]] bool isMade(std::size_t frame) const override {
        return isStampedPng(pattern_.pathOf(frame), checkpoints().nameOf(frame));
    }

    void plan() override { groups_ = planFrameGroups(settings(), callbacks()); }

private:
    [[nodiscard]] bool usesCheckpoints() const override { return false; }

    void make(const Pieces& frames, bool /*assemblesNext*/) override {
        FrameRenderer frameRenderer(settings(), groups_, frames, callbacks());
        std::future<void> writing;
        for (const std::size_t frame : frames) {
            PngRows rows = frameRenderer.frame(frame);
            if (writing.valid()) writing.get();
            writing = std::async(std::launch::async, [this, frame, rows = std::move(rows)] { write(frame, rows); });
        }
        writing.get();
    }

    void write(std::size_t frame, const PngRows& rows) const {
        AtomicFile file(pattern_.pathOf(frame));
        PngWriter png(file, rows.size, rows.bits, stillAt(settings().scene, timeOf(settings().scene, frame)),
                      checkpoints().nameOf(frame));
        for (const std::string& strip : compressStrips(rows)) png.write(strip);
        png.finish();
        file.commit();
    }

    void assemble() override { warnOfLeftoverFrames(pattern_, frames_, callbacks()); }

    FramePattern pattern_;
    std::size_t frames_;
    std::vector<FrameGroup> groups_;
};

}  // namespace

std::unique_ptr<ExportJob> makeImageSequence(const ExportSettings& settings, const FramePattern& pattern,
                                             const ProgressCallbacks& callbacks) {
    return std::make_unique<ImageSequence>(settings, pattern, callbacks);
}

void warnOfLeftoverFrames(const FramePattern& pattern, std::size_t frames, const ProgressCallbacks& callbacks) {
    std::error_code ignored;
    if (const Path beyond = pattern.pathOf(frames); exists(beyond, ignored))
        callbacks.notice(fmt::format("{} and any after it are left from a longer film", beyond.string()));
}

}  // namespace descant
