#pragma once

#include <vector>

#include "music/compose/settings.h"

namespace descant::music {

/// A time at which a voice may sound, before swing.
struct Slot {
    Tick start = 0;
    Tick length = 0;
    char sign = 'x';
    bool accented = false;
    std::size_t place = 0;  ///< Among the slots of its bar.
};

/// When a voice takes each of its samples, and what its rhythm makes of a bar. Bars count from tick 0, and the orbit
/// from `origin`.
class StepGrid {
public:
    StepGrid(const Settings& settings, Voice voice, Tick origin);

    /// How many samples the voice has taken by this time.
    [[nodiscard]] std::size_t countAt(Tick time) const;
    [[nodiscard]] Tick startOf(std::size_t count) const;
    [[nodiscard]] double samplesPerBar() const { return static_cast<double>(ticksPerBar_) / ticksPerSample_; }
    /// Those that start in this bar.
    [[nodiscard]] std::vector<Slot> inBar(Tick bar) const;

private:
    Rhythm rhythm_;
    Tick ticksPerBar_;
    double ticksPerSample_;
    Tick origin_;
};

/// Delays the second of each pair of steps, or with an odd number of steps the second half of each beat.
Tick swung(Tick time, const Settings& settings);

}  // namespace descant::music
