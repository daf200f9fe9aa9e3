#pragma once

#include <algorithm>
#include <cmath>

#include "audio/synth.h"

namespace descant::audio {

/// A peak limiter with instant attack and a release time constant of 0.25 s, which keeps sound within `ceiling` (full
/// scale is 1). Pass it every frame in order; `sampleRate` is in Hz. A frame that is NaN or infinite becomes silence.
class Limiter {
public:
    static constexpr float ceiling = 0.95F;

    explicit Limiter(int sampleRate) : releaseFactor_(1 - static_cast<float>(onePoleCoefficient(4, sampleRate))) {}

    Frame operator()(Frame frame) {
        if (!std::isfinite(frame.x) || !std::isfinite(frame.y)) return Frame(0);
        peak_ = std::max({peak_ * releaseFactor_, std::abs(frame.x), std::abs(frame.y), ceiling});
        return frame * (ceiling / peak_);
    }

private:
    float releaseFactor_;
    float peak_ = ceiling;
};

}  // namespace descant::audio
