#include "export/video/encoders.h"

#include <algorithm>

#include "base/error.h"
#include "base/text.h"
#include "export/formats/checked_bytes.h"
#include "export/video/ffmpeg.h"

namespace descant {
namespace {

/// Returns the reason why the encoder cannot encode this video's frames, or nothing if it can.
std::optional<std::string> videoProblemOf(const Encoder& encoder, const ExportSettings& settings) {
    const Size size = encoder.limitsSize ? settings.size : Size{64, 64};
    if (size.width % 2 != 0 || size.height % 2 != 0) return "it needs even sides";
    return Ffmpeg::problemWith(fmt::format(
        "-f rawvideo -pixel_format rgb24 -video_size {}x{} -i /dev/zero -frames:v 1 -pix_fmt yuv420p -c:v {}",
        size.width, size.height, encoder.arguments()));
}

std::optional<std::string> audioProblemOf(const Encoder& encoder, const ExportSettings&) {
    return Ffmpeg::problemWith("-f s16le -ar 48000 -ac 2 -t 0.1 -i /dev/zero -c:a " + encoder.arguments());
}

const Encoder& firstThatWorks(Encoders candidates, decltype(videoProblemOf) problemOf, const ExportSettings& settings,
                              std::string_view what, std::string_view advice) {
    std::vector<std::string> problems;
    for (const Encoder& encoder : candidates) {
        const auto problem = problemOf(encoder, settings);
        if (!problem) return encoder;
        problems.push_back(fmt::format("{}: {}", encoder.name, *problem));
    }
    throw RuntimeError("cannot write {}: this ffmpeg cannot encode its {} ({}). {}", settings.path.string(), what,
                       join(problems, "; "), advice);
}

std::string noteOf(const Encoder& encoder) {
    return fmt::format("The reels of this film are encoded with {}.\n", encoder.name);
}

}  // namespace

const Encoder& chooseVideoEncoder(Encoders candidates, const ExportSettings& settings, std::string_view advice) {
    return firstThatWorks(candidates, videoProblemOf, settings, "pictures", advice);
}

const Encoder& chooseAudioEncoder(Encoders candidates, const ExportSettings& settings, std::string_view advice) {
    return firstThatWorks(candidates, audioProblemOf, settings, "sound", advice);
}

const Encoder& agreeOnVideoEncoder(Encoders candidates, const Encoder& own, const ExportSettings& settings,
                                   const CheckpointStore& checkpoints) {
    if (candidates.size() == 1) return candidates.front();
    const Path path = checkpoints.folder() / checkpoints.nameOf("encoder.txt");
    const auto earliestNoted = [&]() -> const Encoder* {
        const std::string notes = readIfExists(path, maxTextFileBytes);
        const auto offsetOf = [&](const Encoder& encoder) { return notes.find(noteOf(encoder)); };
        const auto earliest = std::ranges::min_element(candidates, {}, offsetOf);
        return offsetOf(*earliest) == std::string::npos ? nullptr : &*earliest;
    };
    // Segments without a note are from version 0.1.0, which had only the first encoder.
    // Shards that start together each append a line, and then all read the same first one.
    if (earliestNoted() == nullptr) appendToFile(path, noteOf(checkpoints.hasAny() ? candidates.front() : own));
    const Encoder* agreed = earliestNoted();
    if (agreed == nullptr) throw RuntimeError("cannot read {}", path.string());
    if (const auto problem = agreed == &own ? std::nullopt : videoProblemOf(*agreed, settings)) {
        throw RuntimeError(
            "cannot go on with {}: it was begun with the encoder {}, which this ffmpeg cannot use ({}). Use an ffmpeg "
            "that can, or delete {} to start again",
            settings.path.string(), agreed->name, *problem, checkpoints.folder().string());
    }
    return *agreed;
}

}  // namespace descant
