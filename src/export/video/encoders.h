#pragma once

#include <span>

#include "export/job/checkpoints.h"

/// These functions choose among ffmpeg's encoders. A build of ffmpeg may lack one, or list one whose library is only a
/// stub, so each is tried on a frame before it is relied on.
namespace descant {

/// One of ffmpeg's encoders, with the options that Descant passes to it.
struct Encoder {
    const char* name;
    const char* options;
    /// True if the encoder accepts only some sizes, and never an odd side, so it must be tried at the video's own size.
    bool limitsSize = false;

    /// The text that follows "-c:v" or "-c:a" on ffmpeg's command line.
    [[nodiscard]] std::string arguments() const { return std::string(name) + " " + options; }
};

using Encoders = std::span<const Encoder>;

/// Returns the first candidate that works. If none does, throws a RuntimeError whose message ends with `advice`.
const Encoder& chooseVideoEncoder(Encoders candidates, const ExportSettings& settings, std::string_view advice);
const Encoder& chooseAudioEncoder(Encoders candidates, const ExportSettings& settings, std::string_view advice);

/// Returns the encoder that all runs of this export must use, since their parts of the video are joined without
/// re-encoding. The first run records its `own` choice in `checkpoints`. Throws RuntimeError if it fails here.
const Encoder& agreeOnVideoEncoder(Encoders candidates, const Encoder& own, const ExportSettings& settings,
                                   const CheckpointStore& checkpoints);

}  // namespace descant
