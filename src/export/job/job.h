#pragma once

#include <memory>

#include "export/job/checkpoints.h"

namespace descant {

/// A resumable export of a picture or an animation. The work is split into numbered pieces (strips of rows, frames, or
/// video segments), which any run on any machine may render, and which are then assembled into the output.
class ExportJob {
public:
    using Pieces = std::vector<std::size_t>;

    /// Creates the kind of job that the output's name calls for. Throws InputError for settings that cannot be met, and
    /// RuntimeError if ffmpeg or its encoders are missing. `callbacks` must outlive the job.
    static std::unique_ptr<ExportJob> of(const ExportSettings& settings, const ProgressCallbacks& callbacks);
    /// Throws what `of` would throw, but skips the slow planning of an animation.
    static void check(const ExportSettings& settings);

    ExportJob(const ExportJob&) = delete;
    ExportJob& operator=(const ExportJob&) = delete;
    virtual ~ExportJob() = default;

    /// Renders the shard's missing pieces. If `assembles` is true and all pieces then exist, it also writes the output.
    void run(Shard shard, bool assembles = true);

    [[nodiscard]] const ExportSettings& settings() const { return settings_; }
    [[nodiscard]] const CheckpointStore& checkpoints() const { return checkpoints_; }
    /// Returns the numbers of the pieces that belong to this shard, in ascending order.
    [[nodiscard]] virtual Pieces piecesOf(Shard shard) const = 0;
    [[nodiscard]] virtual bool isMade(std::size_t piece) const { return checkpoints_.has(piece); }

protected:
    ExportJob(ExportSettings settings, const ProgressCallbacks& callbacks, std::string pieceExtension)
        : settings_(std::move(settings)), callbacks_(callbacks), checkpoints_(settings_, std::move(pieceExtension)) {}

    [[nodiscard]] const ProgressCallbacks& callbacks() const { return callbacks_; }

private:
    static std::unique_ptr<ExportJob> createUnplanned(const ExportSettings& settings,
                                                      const ProgressCallbacks& callbacks);
    /// Splits the work into pieces, for jobs where that is too slow for the constructor.
    virtual void plan() {}
    /// Renders and saves the pieces. If `assemblesNext` is true, pieces that were quick to render may stay in memory.
    virtual void make(const Pieces& pieces, bool assemblesNext) = 0;
    virtual void assemble() = 0;
    /// True if the job keeps files in the checkpoint folder.
    [[nodiscard]] virtual bool usesCheckpoints() const { return true; }
    void assembleIfLast(Shard shard);
    void clearCheckpoints() const;

    ExportSettings settings_;
    const ProgressCallbacks& callbacks_;
    CheckpointStore checkpoints_;
};

/// True if the name asks for a video or for a sequence of numbered files.
bool isAnimationPath(const Path& path);
/// Returns the existing files that an export of this scene to this path would overwrite.
std::vector<Path> filesReplacedBy(const Path& path, const Scene& scene);

}  // namespace descant
