#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace descant {

/// A voice's rhythm, as in "X..x..o.|X---o.?.". Each bar is divided evenly among its signs; "." is a rest, "-" holds
/// the last stroke, and a capital is an accent. Blanks separate layers that sound together.
struct Rhythm {
    struct Stroke {
        double start = 0;  ///< In bars from the start of its bar.
        double length = 0;
        char sign = 'x';  ///< In lower case.
        bool accented = false;
    };
    using Bar = std::vector<Stroke>;
    using Layer = std::vector<Bar>;

    /// The text that stands for one note on each of the voice's samples. It has no layers.
    static constexpr std::string_view everyStep = "steps";
    static constexpr std::string_view pitchedSigns = "xo?";
    static constexpr std::string_view drumSigns = "ksrchpoymtzx?";

    /// Only drums may have layers. Throws InputError.
    static Rhythm parse(std::string_view text, bool drums);

    std::vector<Layer> layers;
};

}  // namespace descant
