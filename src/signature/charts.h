#pragma once

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <string>
#include <vector>

#include "math/size.h"
#include "signature/signature.h"

namespace descant::music {

/// A plot, for the window and for files. Its points run from 0 to 1, with y upwards.
struct Chart {
    enum class Kind : std::uint8_t { Line, Dots, Bars, Shades };

    std::string title;
    std::string axes;  ///< What is plotted against what.
    Kind kind = Kind::Line;
    std::vector<glm::dvec2> points;
    /// Of Shades, from 0 to 1, with row 0 on top.
    Size grid;
    std::vector<double> shades;
};

/// The time series, return map, histogram, spectrum and scalogram of its signal.
std::vector<Chart> chartsOf(const Signature& signature);

/// sRGB.
glm::vec3 colourOfShade(double shade);

}  // namespace descant::music
