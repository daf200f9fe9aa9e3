#include "audio/additive_synth.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <utility>
#include <vector>

namespace descant::audio {
namespace {

constexpr double twoPi = 2 * std::numbers::pi;
constexpr double inaudible = 1e-4;
constexpr double noteGain = 0.5;

struct Drum {
    double hertz = 0;
    double sweep = 0;    ///< The pitch starts at (1 + sweep) times `hertz`, and falls.
    double noise = 0;    ///< The fraction of the sound that is noise.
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
bool isSustained(int program) {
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

struct SynthVoice {
    int channel = 0;
    int key = -1;  ///< The MIDI note, or -1 for a drum or a released note.
    double hertz = 0;
    double sweep = 0;
    double noise = 0;
    Frame gain{};
    double level = 0;
    double decay = 1;
    double attack = 1;  ///< Decays from 1 to 0; the attack envelope is 1 minus this.
    double attackDecay = 0;
    double q = 0;       ///< The amplitude ratio of successive partials.
    double extraQ = 0;  ///< Added to q, and decays quickly, so that a note starts brighter.
    double angle = 0;
};

class AdditiveSynth final : public Synth {
public:
    explicit AdditiveSynth(int sampleRate) : sampleRate_(sampleRate) {}

    void send(MidiMessage message) override {
        Channel& channel = channels_[static_cast<std::size_t>(message.channel())];
        const bool isControl = message.kind() == MidiMessage::Control;
        const double fraction = message.second() / 127.0;
        if (message.startsNote()) startNote(message, channel);
        if (message.endsNote()) release(message.channel(), message.first());
        if (message.kind() == MidiMessage::Program) channel.program = message.first();
        if (message.kind() == MidiMessage::Bend)
            channel.bend = (message.value14Bit() / 8192.0 - 1) * music::bendRangeCents / 100;
        if (isControl && message.first() == MidiMessage::Volume) channel.volume = fraction;
        if (isControl && message.first() == MidiMessage::Expression) channel.expression = fraction;
        if (isControl && message.first() == MidiMessage::Pan) channel.pan = fraction;
        if (isControl && (message.first() == MidiMessage::AllNotesOff || message.first() == MidiMessage::AllSoundOff)) {
            for (int key = 0; key < 128; ++key) release(message.channel(), key);
        }
    }

    void addTo(std::span<Frame> frames) override {
        for (Frame& frame : frames) {
            Frame sum(0);
            for (SynthVoice& voice : voices_) {
                if (voice.level > inaudible) sum += voice.gain * static_cast<float>(nextSample(voice));
            }
            frame += withEcho(sum);
        }
    }

private:
    /// The factor per frame of an exponential decay with this time constant.
    [[nodiscard]] double decayFactor(double seconds) const { return std::exp(-1 / (seconds * sampleRate_)); }

    void startNote(MidiMessage message, const Channel& channel) {
        const double velocity = message.second() / 127.0;
        SynthVoice voice{.channel = message.channel(), .level = 1, .attackDecay = decayFactor(0.001)};
        double gain = noteGain * velocity * velocity * std::pow(channel.volume * channel.expression, 2);
        if (message.channel() == music::drumChannel) {
            const Drum drum = drumOf(message.first());
            voice.hertz = drum.hertz;
            voice.sweep = drum.sweep;
            voice.noise = drum.noise;
            voice.decay = decayFactor(drum.seconds);
            gain *= drum.gain;
        } else {
            const bool sustained = isSustained(channel.program);
            voice.key = message.first();
            voice.hertz = 440 * std::exp2((voice.key + channel.bend - 69) / 12);
            if (voice.hertz >= sampleRate_ / 2.0) return;
            voice.q = 0.15 + 0.35 * velocity;
            voice.extraQ = 0.3 * velocity;
            voice.decay = decayFactor(sustained ? 20 : 0.5 + 80 / voice.hertz);
            voice.attackDecay = decayFactor(sustained ? 0.02 : 0.002);
            if (sustained) gain *= 0.7;
        }
        voice.gain = glm::dvec2(std::cos(channel.pan * twoPi / 4), std::sin(channel.pan * twoPi / 4)) * gain;
        *std::ranges::min_element(voices_, {}, &SynthVoice::level) = voice;  // Steals the quietest voice.
    }

    void release(int channel, int key) {
        for (SynthVoice& voice : voices_) {
            if (voice.channel != channel || voice.key != key) continue;
            voice.key = -1;
            voice.decay = decayFactor(0.05);
        }
    }

    double nextSample(SynthVoice& voice) {
        voice.angle += twoPi / sampleRate_ * voice.hertz * (1 + voice.sweep);
        if (voice.angle >= twoPi) voice.angle -= twoPi;
        // The lower limits keep these values from becoming denormal, which is slow.
        voice.sweep = std::max(voice.sweep * sweepDecay_, 1e-12);
        voice.extraQ = std::max(voice.extraQ * extraQDecay_, 1e-12);
        voice.attack = std::max(voice.attack * voice.attackDecay, 1e-12);
        voice.level *= voice.decay;
        const double q = voice.q + voice.extraQ;
        const int partials = static_cast<int>(sampleRate_ / 2.0 / std::max(voice.hertz, 1.0) - 1e-9);
        double value = partialSum(voice.angle, q, partials) * (1 - q * q) * (1 - voice.noise);
        if (voice.noise > 0) value += voice.noise * nextNoise();
        return value * voice.level * (1 - voice.attack);
    }

    /// Returns white noise, differenced so that it is mostly treble.
    double nextNoise() {
        seed_ = seed_ * 1664525U + 1013904223U;
        const double white = seed_ * 0x1p-32;
        return white - std::exchange(lastWhite_, white);
    }

    /// Adds a low-passed ping-pong delay, as a cheap substitute for reverb.
    Frame withEcho(Frame dry) {
        Frame& delayed = echo_[echoAt_];
        echoAt_ = (echoAt_ + 1) % echo_.size();
        lowPassed_ += (delayed - lowPassed_) * echoDamping_;
        delayed = dry + Frame(lowPassed_.y, lowPassed_.x) * 0.35F + 1e-20F;
        return dry + lowPassed_ * 0.14F;
    }

    int sampleRate_;
    std::array<Channel, music::channelCount> channels_{};
    std::array<SynthVoice, 48> voices_{};
    double sweepDecay_ = decayFactor(0.018);
    double extraQDecay_ = decayFactor(0.15);
    std::uint32_t seed_ = 1;
    double lastWhite_ = 0.5;
    std::vector<Frame> echo_ = std::vector<Frame>(static_cast<std::size_t>(sampleRate_ * 19 / 100), Frame(0));
    float echoDamping_ = static_cast<float>(onePoleCoefficient(9600, sampleRate_));
    std::size_t echoAt_ = 0;
    Frame lowPassed_{};
};

}  // namespace

double partialSum(double angle, double q, int partials) {
    double numerator = std::sin(angle);
    // From 64 partials on, the truncation term is below any converter's noise for the values of q that are used.
    if (partials < 64)
        numerator += std::pow(q, partials) * (q * std::sin(partials * angle) - std::sin((partials + 1) * angle));
    return numerator / (1 + q * q - 2 * q * std::cos(angle));
}

std::unique_ptr<Synth> makeAdditiveSynth(int sampleRate) {
    return std::make_unique<AdditiveSynth>(sampleRate);
}

}  // namespace descant::audio
