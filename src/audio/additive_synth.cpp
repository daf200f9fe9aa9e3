#include "audio/additive_synth.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <utility>
#include <vector>

namespace descant::audio {
namespace {

constexpr double fullTurn = 2 * std::numbers::pi;
constexpr double inaudible = 1e-4;
constexpr double noteGain = 0.5;

/// The factor per frame of an exponential decay with this time constant.
double fadeOver(double seconds) {
    return std::exp(-1 / (seconds * sampleRate));
}

struct Drum {
    double hertz = 0;
    double drop = 0;  ///< The pitch starts at (1 + sweep) times `hertz`, and falls.
    double noise = 0;  ///< The fraction of the sound that is noise.
    double seconds = 0;  ///< The time constant of the decay.
    double gain = 1;
};

Drum drumOf(int key) {
    switch (key) {
        case 35:
        case 36: return {50, 2.5, 0, 0.11, 2.4};
        case 37: return {820, 0.3, 0.3, 0.015, 0.9};
        case 38:
        case 39:
        case 40: return {185, 0.4, 0.65, 0.055, 1.2};
        case 42:
        case 44:
        case 54:
        case 69:
        case 70: return {0, 0, 1, 0.018, 0.3};
        case 46:
        case 51:
        case 59: return {0, 0, 1, 0.1, 0.22};
        case 49:
        case 52:
        case 55:
        case 57: return {0, 0, 1, 0.45, 0.3};
        default: return {110 * std::exp2((key - 45) / 12.0), 0.35, 0.05, 0.07, 1};
    }
}

/// True for General MIDI programs that hold their level, such as organs, bowed strings, winds and pads.
bool isHeld(int program) {
    const int family = program / 8;
    return family == 2 || (family >= 5 && family <= 12 && (program < 45 || program > 47));
}

struct Channel {
    int program = 0;
    double volume = 100.0 / 127;
    double expression = 1;
    double pan = 0.5;
    double bend = 0;  ///< In semitones.
};

struct Tone {
    int channel = 0;
    int key = -1;  ///< The MIDI note, or -1 for a drum or a released note.
    double hertz = 0;
    double drop = 0;
    double noise = 0;
    Frame gain{};
    double level = 0;
    double fade = 1;
    double rise = 1;  ///< Decays from 1 to 0; the attack envelope is 1 minus this.
    double riseFade = 0;
    double q = 0;  ///< The amplitude ratio of successive partials.
    double glint = 0;  ///< Added to q, and decays quickly, so that a note starts brighter.
    double angle = 0;
};

class AdditiveSynth final : public Synth {
public:
    void send(MidiMessage message) override {
        Channel& channel = channels_[static_cast<std::size_t>(message.channel())];
        const bool isControl = message.kind() == MidiMessage::Control;
        const double share = message.second() / 127.0;
        if (message.startsNote()) strike(message, channel);
        if (message.endsNote()) release(message.channel(), message.first());
        if (message.kind() == MidiMessage::Program) channel.program = message.first();
        if (message.kind() == MidiMessage::Bend)
            channel.bend = (message.wide() / 8192.0 - 1) * music::bendRangeCents / 100;
        if (isControl && message.first() == MidiMessage::Volume) channel.volume = share;
        if (isControl && message.first() == MidiMessage::Expression) channel.expression = share;
        if (isControl && message.first() == MidiMessage::Pan) channel.pan = share;
        if (isControl && (message.first() == MidiMessage::AllNotesOff || message.first() == MidiMessage::AllSoundOff)) {
            for (int key = 0; key < 128; ++key) release(message.channel(), key);
        }
    }

    void addTo(std::span<Frame> frames) override {
        for (Frame& frame : frames) {
            Frame sum(0);
            for (Tone& tone : tones_) {
                if (tone.level > inaudible) sum += tone.gain * static_cast<float>(next(tone));
            }
            frame += withEcho(sum);
        }
    }

private:
    void strike(MidiMessage message, const Channel& channel) {
        const double force = message.second() / 127.0;
        Tone tone{.channel = message.channel(), .level = 1, .riseFade = fadeOver(0.001)};
        double gain = noteGain * force * force * std::pow(channel.volume * channel.expression, 2);
        if (message.channel() == music::drumChannel) {
            const Drum drum = drumOf(message.first());
            tone.hertz = drum.hertz;
            tone.drop = drum.drop;
            tone.noise = drum.noise;
            tone.fade = fadeOver(drum.seconds);
            gain *= drum.gain;
        } else {
            const bool held = isHeld(channel.program);
            tone.key = message.first();
            tone.hertz = 440 * std::exp2((tone.key + channel.bend - 69) / 12);
            if (tone.hertz >= sampleRate / 2.0) return;
            tone.q = 0.15 + 0.35 * force;
            tone.glint = 0.3 * force;
            tone.fade = fadeOver(held ? 20 : 0.5 + 80 / tone.hertz);
            tone.riseFade = fadeOver(held ? 0.02 : 0.002);
            if (held) gain *= 0.7;
        }
        tone.gain = glm::dvec2(std::cos(channel.pan * fullTurn / 4), std::sin(channel.pan * fullTurn / 4)) * gain;
        *std::ranges::min_element(tones_, {}, &Tone::level) = tone;  // Steals the quietest voice.
    }

    void release(int channel, int key) {
        for (Tone& tone : tones_) {
            if (tone.channel != channel || tone.key != key) continue;
            tone.key = -1;
            tone.fade = fadeOver(0.05);
        }
    }

    double next(Tone& tone) {
        tone.angle += fullTurn / sampleRate * tone.hertz * (1 + tone.drop);
        if (tone.angle >= fullTurn) tone.angle -= fullTurn;
        // The lower limits keep these values from becoming denormal, which is slow.
        tone.drop = std::max(tone.drop * dropFade_, 1e-12);
        tone.glint = std::max(tone.glint * glintFade_, 1e-12);
        tone.rise = std::max(tone.rise * tone.riseFade, 1e-12);
        tone.level *= tone.fade;
        const double q = tone.q + tone.glint;
        const int partials = static_cast<int>(sampleRate / 2.0 / std::max(tone.hertz, 1.0) - 1e-9);
        double value = partialSum(tone.angle, q, partials) * (1 - q * q) * (1 - tone.noise);
        if (tone.noise > 0) value += tone.noise * hiss();
        return value * tone.level * (1 - tone.rise);
    }

    /// Returns white noise, differenced so that it is mostly treble.
    double hiss() {
        seed_ = seed_ * 1664525U + 1013904223U;
        const double white = seed_ * 0x1p-32;
        return white - std::exchange(lastWhite_, white);
    }

    /// Adds a low-passed ping-pong delay, as a cheap substitute for reverb.
    Frame withEcho(Frame dry) {
        Frame& delayed = echo_[echoAt_];
        echoAt_ = (echoAt_ + 1) % echo_.size();
        dulled_ += (delayed - dulled_) * 0.2F;
        delayed = dry + Frame(dulled_.y, dulled_.x) * 0.35F + 1e-20F;
        return dry + dulled_ * 0.14F;
    }

    std::array<Channel, music::channelCount> channels_{};
    std::array<Tone, 48> tones_{};
    double dropFade_ = fadeOver(0.018);
    double glintFade_ = fadeOver(0.15);
    std::uint32_t seed_ = 1;
    double lastWhite_ = 0.5;
    std::vector<Frame> echo_ = std::vector<Frame>(sampleRate * 19 / 100, Frame(0));
    std::size_t echoAt_ = 0;
    Frame dulled_{};
};

}  // namespace

double partialSum(double angle, double q, int partials) {
    double above = std::sin(angle);
    // From 64 partials on, the truncation term is below any converter's noise for the values of q that are used.
    if (partials < 64)
        above += std::pow(q, partials) * (q * std::sin(partials * angle) - std::sin((partials + 1) * angle));
    return above / (1 + q * q - 2 * q * std::cos(angle));
}

std::unique_ptr<Synth> makeAdditiveSynth() {
    return std::make_unique<AdditiveSynth>();
}

}  // namespace descant::audio
