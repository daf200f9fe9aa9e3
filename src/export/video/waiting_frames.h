#pragma once

#include <memory>
#include <optional>

#include "platform/files.h"

namespace descant {

/// The frames of a reel that wait for ffmpeg: raw pixels in one file, and each frame's checksum in another. After a
/// power cut a file can have its full length and yet hold zeros, so a later run believes only the checksums.
class WaitingFrames {
public:
    WaitingFrames(Path path, std::size_t frameBytes) : path_(std::move(path)), frameBytes_(frameBytes) {}

    [[nodiscard]] const Path& path() const { return path_; }
    /// How many frames from the first are whole and undamaged. It reads them all.
    [[nodiscard]] std::size_t countSound() const;

    /// Holds the files against other runs for as long as this lives, and drops all but the sound frames, of which it
    /// keeps at most `most`. Returns how many are left, or nothing if another run holds them.
    std::optional<std::size_t> claim(std::size_t most);
    void add(std::string_view frame) const;
    void remove() const;

private:
    [[nodiscard]] Path checksumsPath() const { return path_.string() + ".crc"; }

    Path path_;
    std::size_t frameBytes_;
    std::unique_ptr<FileLock> lock_;
};

}  // namespace descant
