#pragma once

#include <memory>
#include <string>

#include "audio/limiter.h"
#include "audio/orbit_oscillator.h"
#include "audio/sequencer.h"
#include "platform/files.h"

namespace descant::audio {

/// The built-in sound engine, for live output and for files. It sums the SoundFont synth, the additive synth and the
/// orbit oscillator, and applies the volume and the limiter. After construction nothing locks or allocates, and all
/// calls must come from one thread: in live play, the audio thread.
class Mixer {
public:
    /// An empty path selects the system's SoundFont; if there is none, the additive synth plays. Throws InputError.
    /// The sample rate must be from 8,000 to 384,000 Hz, and FluidSynth may accept no more than 96,000.
    Mixer(const Path& soundFont, int sampleRate);

    [[nodiscard]] int sampleRate() const { return sampleRate_; }
    /// True from when a score is set until null is.
    [[nodiscard]] bool hasScore() const { return hasScore_; }
    /// A message for the user, such as that no SoundFont was found, or empty.
    [[nodiscard]] const std::string& notice() const { return notice_; }

    /// Selects the sound, volume and orbit. Pass null when nothing plays. `source` must stay alive until the next call.
    void setScore(const music::ScoreSource* source);
    void send(MidiMessage message);  ///< Takes effect in the next `render`. Note-ons are ignored in Sound::Waveform.
    /// Overwrites `frames` with the next block of sound.
    void render(std::span<Frame> frames);
    /// Does the same, and takes the sequencer's messages and scores for this block, applying each at its own frame.
    void render(Sequencer& sequencer, const Transport& transport, std::span<Frame> frames);

private:
    int sampleRate_;
    std::unique_ptr<Synth> instruments_;  ///< Null if there is no SoundFont.
    std::unique_ptr<Synth> additive_;
    OrbitOscillator oscillator_;
    Limiter limiter_;
    std::string notice_;
    music::Sound sound_ = music::Sound::Instruments;
    bool hasScore_ = false;
    float volume_ = 1;
    float gain_ = -1;  ///< Follows the volume smoothly; negative before the first frame.
};

}  // namespace descant::audio
