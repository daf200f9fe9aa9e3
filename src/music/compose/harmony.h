#pragma once

#include <array>
#include <span>
#include <vector>

#include "music/compose/settings.h"

namespace descant::music {

/// A pitch of the scale from which melodies and chords are built, with its index in the scale's `degrees`.
struct Pitch {
    double key = 0;  ///< A MIDI note number, which may have a fractional part in a custom tuning.
    std::size_t degree = 0;
};

/// The pitches of the scale within a voice's range, rising. If the range holds none, the result is the nearest one.
std::vector<Pitch> scalePitchesOf(const Settings& settings, Voice voice);

/// A triad, as the scale degrees of its root, third and fifth, or of the nearest notes that the scale has.
using Chord = std::array<std::size_t, 3>;

/// Builds the triads of a scale, and chooses chord progressions from them.
class Harmony {
public:
    /// What the melody and the orbit do during one chord.
    struct ChordContext {
        std::vector<double> melody;  ///< One entry per scale degree: the fraction of the time the lead is on it.
        double target = 0;           ///< The chord that the orbit favours, by root from 0 (tonic) to 1 (highest).
    };

    static constexpr std::size_t progressionLength = 4;

    explicit Harmony(const Scale& scale);

    /// Greedily chooses chords that suit the melody and avoid repeats. The first is the tonic chord if `startsOnTonic`.
    [[nodiscard]] std::array<Chord, progressionLength> progression(
        std::span<const ChordContext, progressionLength> contexts, bool startsOnTonic) const;

private:
    [[nodiscard]] double suitability(const Chord& chord, const std::vector<double>& melody) const;

    Scale scale_;
    std::vector<Chord> chords_;  ///< Ordered by root, starting with the tonic chord.
};

}  // namespace descant::music
