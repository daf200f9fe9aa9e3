#pragma once

#include <memory>
#include <string>

#include "audio/limiter.h"
#include "audio/orbit_oscillator.h"
#include "platform/files.h"

namespace descant::audio {

/// The built-in sound, for the speaker and for files: a SoundFont, the additive voice or the waveform, then the
/// limiter. After construction nothing locks or allocates.
class Mixer {
public:
    /// With an empty path it takes the system's SoundFont, and without that the additive voice. Throws InputError.
    explicit Mixer(const Path& soundFont);

    /// What the user should know, if anything.
    [[nodiscard]] const std::string& notice() const { return notice_; }

    /// Null when nothing plays. The piece must stay until the next call.
    void use(const music::ScoreSource* piece);
    void send(MidiMessage message);
    void render(std::span<Frame> frames);

private:
    std::unique_ptr<Synth> instruments_;  ///< May be null.
    std::unique_ptr<Synth> additive_;
    OrbitOscillator waveform_;
    Limiter limiter_;
    std::string notice_;
    music::Sound sound_ = music::Sound::Instruments;
    float volume_ = 1;
    float gain_ = -1;  ///< Follows the volume smoothly; negative before the first frame.
};

}  // namespace descant::audio
