#include "audio/mixer.h"

#include "audio/additive_synth.h"
#include "audio/soundfont_synth.h"
#include "base/error.h"

namespace descant::audio {

Mixer::Mixer(const Path& soundFont, int sampleRate)
    : sampleRate_(sampleRate), oscillator_(sampleRate), limiter_(sampleRate) {
    if (sampleRate < 8000 || sampleRate > 384'000)
        throw InputError("the sample rate must be from 8,000 to 384,000 Hz, not {}", sampleRate);
    additive_ = makeAdditiveSynth(sampleRate);
    const Path chosen = soundFont.empty() ? findSoundFont() : soundFont;
    if (chosen.empty()) {
        notice_ = "No SoundFont was found, so the additive voice plays";
    } else {
        instruments_ = makeSoundFontSynth(chosen, sampleRate);
    }
}

void Mixer::setScore(const music::ScoreSource* source) {
    hasScore_ = source != nullptr;
    if (hasScore_) {
        sound_ = source->settings.sound;
        volume_ = static_cast<float>(source->settings.volume);
    } else if (sound_ == music::Sound::Waveform) {
        sound_ = music::Sound::Instruments;  // Notes from a file or a keyboard must still be heard.
    }
    oscillator_.setScore(sound_ == music::Sound::Waveform ? source : nullptr);
}

void Mixer::send(MidiMessage message) {
    // Only the selected synth gets note-ons. Both get all other messages, so that the sound can change in mid-note.
    const bool instruments = instruments_ && sound_ == music::Sound::Instruments;
    if (message.startsNote() && sound_ == music::Sound::Waveform) return;
    if (instruments_ && (instruments || !message.startsNote())) instruments_->send(message);
    if (!instruments || !message.startsNote()) additive_->send(message);
}

void Mixer::render(std::span<Frame> frames) {
    std::ranges::fill(frames, Frame(0));
    if (instruments_) instruments_->addTo(frames);
    additive_->addTo(frames);
    oscillator_.addTo(frames);
    const auto smoothing = static_cast<float>(onePoleCoefficient(96, sampleRate_));
    for (Frame& frame : frames) {
        gain_ = gain_ < 0 || std::abs(volume_ - gain_) < 1e-4F ? volume_ : gain_ + (volume_ - gain_) * smoothing;
        frame = limiter_(frame * gain_);
    }
}

void Mixer::render(Sequencer& sequencer, const Transport& transport, std::span<Frame> frames) {
    std::size_t done = 0;
    sequencer.process(transport, frames.size(), [&](std::size_t frame, const Cue& cue) {
        if (frame > done) render(frames.subspan(done, frame - done));
        done = frame;
        cue.setsScore ? setScore(cue.score) : send(cue.message);
    });
    render(frames.subspan(done));
}

}  // namespace descant::audio
