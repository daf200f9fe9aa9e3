#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace descant::music {

/// Where a waveform's energy leaps.
struct Onset {
    double time = 0;
    double rise = 0;      ///< The logarithm of the leap.
    double loudness = 0;  ///< From 0 to 1.
    double centroid = 0;  ///< Of what is new in its spectrum, in hertz.
    double length = 0;    ///< The seconds in which it falls by 20 dB.
};

/// In order of time.
std::vector<Onset> onsetsOf(std::span<const float> samples, double rate);
/// The same with no threshold, but for the faintest ripple.
std::vector<Onset> strongestOnsetsOf(std::span<const float> samples, double rate, std::size_t count);

/// Tells drums apart. The defaults suit real ones.
struct Kit {
    enum Drum : std::uint8_t { Kick = 36, Snare = 40, HiHat = 42, Bell = 68 };

    /// For a waveform with no true rate: its borders share these onsets out.
    static Kit spreadOver(const std::vector<Onset>& onsets);

    [[nodiscard]] Drum drumOf(const Onset& onset) const;

    double highestKick = 300;
    double lowestHiHat = 5500;
    double shortestBell = 0.25;
};

}  // namespace descant::music
