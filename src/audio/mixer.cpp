#include "audio/mixer.h"

#include "audio/additive_synth.h"
#include "audio/soundfont_synth.h"

namespace descant::audio {

Mixer::Mixer(const Path& soundFont) : additive_(makeAdditiveSynth()) {
    const Path chosen = soundFont.empty() ? findSoundFont() : soundFont;
    if (chosen.empty()) {
        notice_ = "No SoundFont was found, so the additive voice plays";
    } else {
        instruments_ = makeSoundFontSynth(chosen);
    }
}

void Mixer::setScore(const music::ScoreSource* source) {
    if (source != nullptr) {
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
    for (Frame& frame : frames) {
        gain_ = gain_ < 0 || std::abs(volume_ - gain_) < 1e-4F ? volume_ : gain_ + (volume_ - gain_) * 0.002F;
        frame = limiter_(frame * gain_);
    }
}

}  // namespace descant::audio
