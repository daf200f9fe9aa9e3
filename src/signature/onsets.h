#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace descant::music {

/// The start of a sound in a waveform, found as a sudden rise in energy.
struct Onset {
    double time = 0;      ///< In seconds.
    double rise = 0;      ///< The natural logarithm of the ratio of the energy after to that before.
    double loudness = 0;  ///< From 0 to 1.
    double centroid = 0;  ///< The spectral centroid of the energy that is new, in hertz.
    double length = 0;    ///< The time that the sound takes to fall by 20 dB, in seconds.
};

/// Detects the onsets in mono samples, in order of time. `rate` is the sample rate in hertz.
std::vector<Onset> onsetsOf(std::span<const float> samples, double rate);
/// Returns up to `count` onsets with the largest rises, in order of time. Only the faintest ripples are ignored.
std::vector<Onset> strongestOnsetsOf(std::span<const float> samples, double rate, std::size_t count);

/// Classifies an onset as one of four General MIDI drums by its centroid and length. The defaults suit real drums.
struct DrumClassifier {
    enum Drum : std::uint8_t { Kick = 36, Snare = 40, HiHat = 42, Bell = 68 };

    /// Sets the thresholds at quantiles of these onsets, for a synthetic waveform whose frequencies are arbitrary.
    static DrumClassifier fittedTo(const std::vector<Onset>& onsets);

    [[nodiscard]] Drum drumOf(const Onset& onset) const;

    double maxKickHertz = 300;
    double minHiHatHertz = 5500;
    double minBellSeconds = 0.25;
};

}  // namespace descant::music
