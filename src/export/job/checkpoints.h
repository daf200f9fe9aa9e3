#pragma once

#include "export/job/settings.h"

namespace descant {

/// The folder OUT.parts, where a job keeps its finished pieces. Their names begin with the order's fingerprint, and
/// each ends with a checksum, so that one from another scene, or a damaged one, is never taken.
class CheckpointStore {
public:
    /// `ending` is that of the pieces.
    CheckpointStore(const ExportSettings& order, std::string ending);

    [[nodiscard]] const Path& folder() const { return folder_; }
    /// For any other file of the job. The name is safe in a shell and in ffmpeg's lists.
    [[nodiscard]] std::string nameOf(std::string_view what) const;
    [[nodiscard]] std::string nameOf(std::size_t piece) const;

    /// Makes the folder. Throws InputError if its place cannot be written.
    void open() const;
    [[nodiscard]] bool has(std::size_t piece) const;
    /// Whether any piece of this order has been kept, sound or not.
    [[nodiscard]] bool hasAny() const;
    void keep(std::size_t piece, std::string bytes) const;
    /// Nothing if it is missing or damaged.
    [[nodiscard]] std::optional<std::string> find(std::size_t piece) const;
    /// Throws Failure in that case.
    [[nodiscard]] std::string read(std::size_t piece) const;

    /// Whether the folder has files of another order, such as one with another size.
    [[nodiscard]] bool hasOthers() const;
    /// Removes this order's files, and the folder if nothing else is in it.
    void clear() const;
    void removeIfEmpty() const;

private:
    Path folder_;
    std::string fingerprint_;
    std::string ending_;
};

}  // namespace descant
