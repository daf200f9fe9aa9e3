#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace descant::music {

/// The start of a sound in a waveform, found as a sudden rise in energy.
struct Onset {
    double time = 0;      ///< In seconds.
    double rise = 0;      ///< The natural logarithm of the ratio of the energy after to that before.
    double loudness = 0;  ///< From 0 to 1 (the peak), over 40 dB, or 100 dB for `strongestOnsetsOf`.
    double centroid = 0;  ///< The spectral centroid of the energy that is new, in hertz.
    double length = 0;    ///< The time that the sound takes to fall by 20 dB, in seconds.
};

/// Detects the onsets in mono samples, in order of time and at least 60 ms apart. `rate` is the sample rate in hertz.
std::vector<Onset> onsetsOf(std::span<const float> samples, double rate);
/// Returns up to `count` onsets with the largest rises, in order of time. Only the faintest ripples are ignored.
std::vector<Onset> strongestOnsetsOf(std::span<const float> samples, double rate, std::size_t count);

/// Classifies an onset as one of four General MIDI drums by its centroid and length. The defaults suit real drums.
struct DrumClassifier {
    enum Drum : std::uint8_t { Kick = 36, Snare = 40, HiHat = 42, Bell = 68 };

    /// Sets the thresholds at quantiles of these onsets, for a synthetic waveform whose frequencies are arbitrary.
    static DrumClassifier fittedTo(const std::vector<Onset>& onsets);

    [[nodiscard]] Drum drumOf(const Onset& onset) const;

    double maxKickHertz = 300;     ///< A centroid up to this is a kick.
    double minHiHatHertz = 5500;   ///< A centroid above this is a hi-hat.
    double minBellSeconds = 0.25;  ///< Between those, a longer sound is a bell, and any other a snare.
};

}  // namespace descant::music
