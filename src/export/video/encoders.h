#pragma once

#include <span>

#include "export/job/checkpoints.h"

/// Choosing among ffmpeg's encoders. A build of ffmpeg may lack one, or list one whose library is only a stub, so each
/// is tried on a frame before it is relied on.
namespace descant {

struct Encoder {
    const char* name;
    const char* options;
    /// True if it takes only some sizes, and so must be tried at the film's own. None of these takes an odd side.
    bool limitsSize = false;

    /// What follows "-c:v" or "-c:a".
    [[nodiscard]] std::string arguments() const { return std::string(name) + " " + options; }
};

using Encoders = std::span<const Encoder>;

/// The first that works. Throws Failure, which ends with `advice`, if none does.
const Encoder& chooseVideoEncoder(Encoders candidates, const ExportSettings& order, std::string_view advice);
const Encoder& chooseAudioEncoder(Encoders candidates, const ExportSettings& order, std::string_view advice);

/// Reels are joined without encoding them again, so all must come from one encoder. The first run to get here notes
/// its `own` choice in the parts folder, and all runs return the noted one. Throws Failure if that does not work here.
const Encoder& agreeOnVideoEncoder(Encoders candidates, const Encoder& own, const ExportSettings& order,
                                   const CheckpointStore& parts);

}  // namespace descant
