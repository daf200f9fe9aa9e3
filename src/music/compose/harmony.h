#pragma once

#include <array>
#include <span>
#include <vector>

#include "music/compose/settings.h"

namespace descant::music {

/// A note of the scale.
struct Pitch {
    double key = 0;  ///< A MIDI note number, with a fraction in a tuning.
    std::size_t degree = 0;
};

/// The notes of the scale within a voice's range, rising. If the range has none, the nearest one.
std::vector<Pitch> ladderOf(const Settings& settings, Voice voice);

/// The degrees of a chord's root, third and fifth, or of what the scale has in their place.
using Chord = std::array<std::size_t, 3>;

/// The chords that a scale offers, and the choice among them.
class Harmony {
public:
    /// What is known of the time that one chord lasts.
    struct Span {
        std::vector<double> melody;  ///< How much the lead dwells on each degree; it adds up to 1.
        double wish = 0;             ///< From 0 to 1: the chord that the orbit points to.
    };

    static constexpr std::size_t chordsInLine = 4;

    explicit Harmony(const Scale& scale);

    /// A line of chords that suit the melody and keep moving. It opens on the key's own chord if `fromHome`.
    [[nodiscard]] std::array<Chord, chordsInLine> line(std::span<const Span, chordsInLine> spans, bool fromHome) const;

private:
    [[nodiscard]] double suitability(const Chord& chord, const std::vector<double>& melody) const;

    Scale scale_;
    std::vector<Chord> chords_;  ///< By root, from the key's.
};

}  // namespace descant::music
