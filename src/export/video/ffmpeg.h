#pragma once

#include <functional>

#include "platform/process.h"

namespace descant {

/// Returns the path of the ffmpeg program. If there is none, throws a RuntimeError that says how to install it.
Path findFfmpeg();

/// One ffmpeg process, which the constructor starts. It overwrites `output`: an MP4, MOV, WebM, GIF or PNG file.
class Ffmpeg {
public:
    /// `arguments` are split at spaces, so they must contain no user text. File names in them are relative to `folder`.
    Ffmpeg(const Path& folder, const std::string& arguments, const Path& output);

    /// Runs ffmpeg with these arguments, and discards its output. Returns its error message, or nothing on success.
    static std::optional<std::string> problemWith(const std::string& arguments);

    [[nodiscard]] bool hasEnded() { return process_.wait(0).has_value(); }
    /// Waits for ffmpeg to exit, calling `whileWaiting` often. Throws RuntimeError if ffmpeg failed or its output is
    /// incomplete. The message names `finalPath` as the file that cannot be written.
    void finish(const Path& finalPath, const std::function<void()>& whileWaiting);

private:
    Path output_;
    ChildProcess process_;
};

}  // namespace descant
