#pragma once

#include <vector>

#include "music/compose/settings.h"

namespace descant::music {

/// A span of time in which a StepGrid lets a voice play a note, before swing is applied.
struct Slot {
    Tick start = 0;
    Tick length = 0;
    char sign = 'x';  ///< The Rhythm sign, in lower case.
    bool accented = false;
    std::size_t index = 0;  ///< The slot's index within its bar.
};

/// The timing of one voice: when it moves to each sample (orbit point), and which slots its rhythm gives each bar. Bars
/// count from tick 0, and samples from tick `origin`, or from the start of its bar if a sample outlasts a beat.
class StepGrid {
public:
    StepGrid(const Settings& settings, Voice voice, Tick origin);

    /// The number, from 0, of the voice's sample at this time, or 0 before the first. `startOf` is the inverse.
    [[nodiscard]] std::size_t countAt(Tick time) const;
    [[nodiscard]] Tick startOf(std::size_t count) const;
    [[nodiscard]] double samplesPerBar() const { return static_cast<double>(ticksPerBar_) / ticksPerSample_; }
    /// The slots that start in this bar, counted from 0. They come layer by layer of the rhythm, not sorted by time.
    [[nodiscard]] std::vector<Slot> inBar(Tick bar) const;

private:
    Rhythm rhythm_;
    Tick ticksPerBar_;
    double ticksPerSample_;
    Tick origin_;
};

/// Applies swing: delays the second of each pair of steps, or with an odd number of steps the second half of each beat.
Tick swung(Tick time, const Settings& settings);

}  // namespace descant::music
