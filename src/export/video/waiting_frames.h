#pragma once

#include <memory>
#include <optional>

#include "platform/files.h"

namespace descant {

/// The frames of a video segment that wait on disk for ffmpeg: raw pixels in one file, and each frame's checksum in
/// another. After a power cut a file can have its full length and yet hold zeros, so only the checksums are trusted.
class WaitingFrames {
public:
    WaitingFrames(Path path, std::size_t frameBytes) : path_(std::move(path)), frameBytes_(frameBytes) {}

    [[nodiscard]] const Path& path() const { return path_; }
    /// Counts the frames up to the first missing or damaged one. This reads them all.
    [[nodiscard]] std::size_t countIntact() const;

    /// Locks the files against other runs for this object's lifetime, and truncates them to the intact frames, of which
    /// at most `maxFrames` are kept. Returns how many are left, or nothing if another run has the lock.
    std::optional<std::size_t> claim(std::size_t maxFrames);
    void add(std::string_view frame) const;  ///< Appends a frame of exactly `frameBytes` bytes. Call `claim` first.
    void remove() const;                     ///< Deletes both files.

private:
    [[nodiscard]] Path checksumsPath() const { return path_.string() + ".crc"; }

    Path path_;
    std::size_t frameBytes_;
    std::unique_ptr<FileLock> lock_;
};

}  // namespace descant
