#pragma once

#include "export/job/settings.h"

namespace descant {

/// The folder OUTPUT.parts, where an export keeps its finished pieces (numbered strips, frames or video segments) so
/// that it can resume. Each file's name begins with the fingerprint, a hash of the settings, and each piece ends with a
/// checksum, so that a piece from another scene, or a damaged one, is never used.
class CheckpointStore {
public:
    /// `extension` is the file name extension of the pieces, with its dot.
    CheckpointStore(const ExportSettings& settings, std::string extension);

    [[nodiscard]] const Path& folder() const { return folder_; }
    /// The file name of a piece, or of any other file of the job. It is safe in a shell and in ffmpeg's lists.
    [[nodiscard]] std::string nameOf(std::string_view what) const;
    [[nodiscard]] std::string nameOf(std::size_t piece) const;

    /// Creates the folder, and deletes abandoned temporary files in it. Throws InputError if it cannot be created.
    void open() const;
    [[nodiscard]] bool has(std::size_t piece) const;  ///< Reads the whole piece, and is false if it is damaged.
    /// True if any piece with this fingerprint has been saved, even a damaged one.
    [[nodiscard]] bool hasAny() const;
    void save(std::size_t piece, std::string bytes) const;
    /// Returns the piece's bytes, or nothing if it is missing or damaged.
    [[nodiscard]] std::optional<std::string> find(std::size_t piece) const;
    /// Like `find`, but throws RuntimeError if the piece is missing or damaged.
    [[nodiscard]] std::string read(std::size_t piece) const;

    /// True if the folder has files of an export with other settings, such as another size.
    [[nodiscard]] bool hasOthers() const;
    /// Removes this export's files, and the folder too if nothing else is in it.
    void clear() const;
    void removeIfEmpty() const;

private:
    Path folder_;
    std::string fingerprint_;
    std::string extension_;
};

}  // namespace descant
