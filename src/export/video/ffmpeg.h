#pragma once

#include <functional>

#include "platform/process.h"

namespace descant {

/// Throws Failure, which says how to get it, if there is none.
Path findFfmpeg();

/// A run of the ffmpeg program.
class Ffmpeg {
public:
    /// `arguments` are separated by blanks, and name files in `folder`. They must hold no text of the user's.
    Ffmpeg(const Path& folder, const std::string& arguments, const Path& output);

    /// Runs it with these arguments, and discards the output. Returns its reason if it fails.
    static std::optional<std::string> problemWith(const std::string& arguments);

    [[nodiscard]] bool hasEnded() { return process_.wait(0).has_value(); }
    /// Calls `meanwhile` often. Throws Failure, with ffmpeg's reason why `product` cannot be written, or if the
    /// output is not whole.
    void finish(const Path& product, const std::function<void()>& meanwhile);

private:
    Path output_;
    ChildProcess process_;
};

}  // namespace descant
