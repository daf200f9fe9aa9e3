#include "audio/soundfont_synth.h"

#include <fluidsynth.h>

#include <array>

#include "base/error.h"

namespace descant::audio {
namespace {

/// At FluidSynth's default of 0.2, a note peaks at about 0.02.
constexpr double fluidGain = 0.95;

class SoundFontSynth final : public Synth {
public:
    SoundFontSynth(const Path& soundFont, int sampleRate) {
        settings_.reset(new_fluid_settings());
        if (fluid_settings_setnum(settings_.get(), "synth.sample-rate", sampleRate) == FLUID_FAILED)
            throw InputError("FluidSynth cannot play at {} Hz", sampleRate);
        fluid_settings_setnum(settings_.get(), "synth.gain", fluidGain);
        fluid_settings_setnum(settings_.get(), "synth.reverb.room-size", 0.7);
        fluid_settings_setnum(settings_.get(), "synth.reverb.damp", 0.35);
        fluid_settings_setnum(settings_.get(), "synth.reverb.width", 0.9);
        fluid_settings_setnum(settings_.get(), "synth.reverb.level", 0.7);
        fluid_settings_setint(settings_.get(), "synth.threadsafe-api", 0);
        synth_.reset(new_fluid_synth(settings_.get()));
        if (!synth_) throw RuntimeError("FluidSynth did not start");
        if (fluid_synth_sfload(synth_.get(), soundFont.c_str(), 1) == FLUID_FAILED) {
            throw InputError("{}: this SoundFont is damaged", soundFont.string());
        }
    }

    void send(MidiMessage message) override {
        fluid_synth_t* synth = synth_.get();
        const int channel = message.channel();
        switch (message.kind()) {
            case MidiMessage::NoteOn: fluid_synth_noteon(synth, channel, message.first(), message.second()); break;
            case MidiMessage::NoteOff: fluid_synth_noteoff(synth, channel, message.first()); break;
            case MidiMessage::KeyPressure:
                fluid_synth_key_pressure(synth, channel, message.first(), message.second());
                break;
            case MidiMessage::Control: fluid_synth_cc(synth, channel, message.first(), message.second()); break;
            case MidiMessage::Program: fluid_synth_program_change(synth, channel, message.first()); break;
            case MidiMessage::Pressure: fluid_synth_channel_pressure(synth, channel, message.first()); break;
            case MidiMessage::Bend: fluid_synth_pitch_bend(synth, channel, message.value14Bit()); break;
            default: break;
        }
    }

    void addTo(std::span<Frame> frames) override {
        for (std::size_t done = 0; done < frames.size(); done += block_.size()) {
            const std::size_t count = std::min(block_.size(), frames.size() - done);
            fluid_synth_write_float(synth_.get(), static_cast<int>(count), block_.data(), 0, 2, block_.data(), 1, 2);
            for (std::size_t at = 0; at < count; ++at) frames[done + at] += block_[at];
        }
    }

private:
    std::unique_ptr<fluid_settings_t, decltype(&delete_fluid_settings)> settings_{nullptr, delete_fluid_settings};
    std::unique_ptr<fluid_synth_t, decltype(&delete_fluid_synth)> synth_{nullptr, delete_fluid_synth};
    std::array<Frame, 512> block_{};
};

}  // namespace

void silenceFluidSynthLogs() {
    for (int level = 0; level < LAST_LOG_LEVEL; ++level) fluid_set_log_function(level, nullptr, nullptr);
}

void checkSoundFont(const Path& soundFont) {
    withErrorContext(soundFont.string(), [&] {
        const std::string start = readFileStart(soundFont, 12);
        if (start.size() < 12 || !start.starts_with("RIFF") || !start.ends_with("sfbk"))
            throw InputError("it is not a SoundFont");
        std::uintmax_t declaredSize = 0;
        for (std::size_t at = 7; at >= 4; --at)
            declaredSize = declaredSize * 256 + static_cast<std::uint8_t>(start[at]);
        if (std::filesystem::file_size(soundFont) < declaredSize + 8) throw InputError("this SoundFont is cut short");
    });
}

std::unique_ptr<Synth> makeSoundFontSynth(const Path& soundFont, int sampleRate) {
    checkSoundFont(soundFont);
    return std::make_unique<SoundFontSynth>(soundFont, sampleRate);
}

}  // namespace descant::audio
