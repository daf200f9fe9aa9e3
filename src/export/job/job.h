#pragma once

#include "export/job/checkpoints.h"

namespace descant {

/// A resumable export of a picture or an animation. The work is split into numbered pieces (strips of rows, frames, or
/// video segments), which any run on any machine may render, and which are then assembled into the output.
class ExportJob : public Polymorphic {
public:
    using Pieces = std::vector<std::size_t>;

    /// Splits the work into pieces, for jobs where that is too slow for the constructor. `makeExportJob` calls it.
    virtual void plan() {}
    /// Renders the missing pieces of `shard`, this run's share. If `assembles` is true and all pieces then exist, it
    /// also writes the output and deletes the saved pieces. Blocks until it is done.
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

}  // namespace descant
