#include "import/media/recording.h"

#include <sndfile.h>

#include <algorithm>
#include <cmath>
#include <memory>

#include "base/error.h"

namespace descant {

bool isRecording(const Path& path) {
    if (hasAnyExtension(path, recordingExtensions)) return true;
    std::error_code ignored;
    return is_regular_file(path, ignored) && readFileStart(path, 12).find("WAVE") == 8;
}

Recording readRecording(const Path& path) {
    constexpr std::size_t maxFrames = std::size_t{48'000} * 3600;
    constexpr sf_count_t blockFrames = 4096;
    readFileStart(path, 1);  // This throws a clear error if the file is missing.
    SF_INFO info{};
    const std::unique_ptr<SNDFILE, decltype(&sf_close)> file(sf_open(path.c_str(), SFM_READ, &info), sf_close);
    if (!file) throw InputError("it cannot be read as sound: {}", sf_strerror(nullptr));
    if (info.samplerate < 1000 || info.samplerate > 1'000'000)
        throw InputError("its rate must be from 1 kHz to 1 MHz, not {} Hz", info.samplerate);
    Recording recording{.rate = static_cast<double>(info.samplerate)};
    std::vector<float> block(static_cast<std::size_t>(blockFrames * info.channels));
    while (const sf_count_t frames = sf_readf_float(file.get(), block.data(), blockFrames)) {
        for (sf_count_t at = 0; at < frames * info.channels; ++at) {
            const float sample = block[static_cast<std::size_t>(at)];
            if (at % info.channels == 0) recording.samples.push_back(0);
            if (std::isfinite(sample)) recording.samples.back() += std::clamp(sample, -1e9F, 1e9F);
        }
        if (recording.samples.size() > maxFrames) throw InputError("it is longer than an hour at 48 kHz");
    }
    return recording;
}

}  // namespace descant
