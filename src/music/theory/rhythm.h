#pragma once

#include <string_view>
#include <vector>

namespace descant {

/// A voice's rhythm, parsed from a pattern such as "X..x..o.|X---o.?.". Bars are separated by "|", and each is divided
/// evenly among its signs: "." is a rest, "-" holds the last stroke, and a capital is an accent. Blanks separate layers
/// that sound together. docs/music.md says what the other signs play.
struct Rhythm {
    struct Stroke {
        double start = 0;   ///< In bars from the start of its bar.
        double length = 0;  ///< In bars.
        char sign = 'x';    ///< In lower case.
        bool accented = false;
    };
    using Bar = std::vector<Stroke>;
    using Layer = std::vector<Bar>;  ///< Its bars play in turn, and then repeat.

    /// The special pattern that plays one note on each of the voice's orbit samples. It parses to no layers.
    static constexpr std::string_view everyStep = "steps";
    static constexpr std::string_view pitchedSigns = "xo?";
    static constexpr std::string_view drumSigns = "ksrchpoymtzx?";

    /// Parses a pattern of 1 to 64 signs a bar. Only drums may have more than one layer, up to 8. Throws InputError.
    static Rhythm parse(std::string_view text, bool drums);

    std::vector<Layer> layers;
};

}  // namespace descant
