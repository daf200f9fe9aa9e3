#pragma once

#include <optional>

#include "platform/files.h"

namespace descant {

/// A file name with a placeholder for the frame number: "%01d" to "%09d" anywhere, or "%d" just before its extension.
class FramePattern {
public:
    /// Returns nothing if the name has no placeholder, or if its extension is neither .png nor that of a SingleFile.
    static std::optional<FramePattern> of(const Path& path);

    [[nodiscard]] Path pathOf(std::size_t frame) const;
    /// Returns the files of frames 0 to `frames` - 1 that already exist, sorted by name.
    [[nodiscard]] std::vector<Path> existingFiles(std::size_t frames) const;

private:
    Path folder_;
    std::string before_;
    int digits_ = 1;
    std::string after_;
};

}  // namespace descant
