#pragma once

#include <optional>

#include "platform/files.h"

namespace descant {

/// A name with a place for a frame's number: "%05d" anywhere in it, or "%d" just before its ending.
class FramePattern {
public:
    /// Nothing if the name has no such place, or is not that of a file which holds one moment.
    static std::optional<FramePattern> of(const Path& path);

    [[nodiscard]] Path pathOf(std::size_t frame) const;
    /// Those of the first `frames` that exist.
    [[nodiscard]] std::vector<Path> existingFiles(std::size_t frames) const;

private:
    Path folder_;
    std::string before_;
    int digits_ = 1;
    std::string after_;
};

}  // namespace descant
