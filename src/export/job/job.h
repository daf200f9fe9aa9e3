#pragma once

#include <memory>

#include "export/job/checkpoints.h"

namespace descant {

/// An order cut into numbered pieces, which any run on any machine may make, and which then become the output.
class ExportJob {
public:
    using Pieces = std::vector<std::size_t>;

    /// By the output's name. Throws InputError for an order that cannot be met, and Failure if ffmpeg or its
    /// encoders are missing. The watcher must outlive it.
    static std::unique_ptr<ExportJob> of(const ExportSettings& order, const ProgressCallbacks& watcher);
    /// Throws what `of` would, without the slow planning of a film.
    static void check(const ExportSettings& order);

    ExportJob(const ExportJob&) = delete;
    ExportJob& operator=(const ExportJob&) = delete;
    virtual ~ExportJob() = default;

    /// Makes what is missing of a shard's pieces. If it `assembles` and they were the last, it makes the output too.
    void run(Shard shard, bool assembles = true);

    [[nodiscard]] const ExportSettings& order() const { return order_; }
    [[nodiscard]] const CheckpointStore& parts() const { return parts_; }
    /// In order.
    [[nodiscard]] virtual Pieces piecesOf(Shard shard) const = 0;
    [[nodiscard]] virtual bool isMade(std::size_t piece) const { return parts_.has(piece); }

protected:
    ExportJob(ExportSettings order, const ProgressCallbacks& watcher, std::string pieceEnding)
        : order_(std::move(order)), watcher_(watcher), parts_(order_, std::move(pieceEnding)) {}

    [[nodiscard]] const ProgressCallbacks& watcher() const { return watcher_; }

private:
    static std::unique_ptr<ExportJob> unplanned(const ExportSettings& order, const ProgressCallbacks& watcher);
    /// Cuts the order into pieces, if that is too slow for a constructor.
    virtual void plan() {}
    /// If it `assemblesNext`, pieces that were quick to make need not go to the disk.
    virtual void make(const Pieces& pieces, bool assemblesNext) = 0;
    virtual void assemble() = 0;
    /// Whether it needs `parts` at all.
    [[nodiscard]] virtual bool keepsParts() const { return true; }
    void assembleIfLast(Shard shard);
    void clearParts() const;

    ExportSettings order_;
    const ProgressCallbacks& watcher_;
    CheckpointStore parts_;
};

/// Whether the name asks for a video or for numbered files.
bool isFilmPath(const Path& path);
/// The files that exist, and that an export of this scene to this path would replace.
std::vector<Path> filesReplacedBy(const Path& path, const Scene& scene);

}  // namespace descant
