#pragma once

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <string>
#include <vector>

#include "math/size.h"
#include "signature/signature.h"

namespace descant::music {

/// A plot of a signature's signal, to draw in the window or write to a file. Coordinates run from 0 to 1, with y up.
struct Chart {
    enum class Kind : std::uint8_t { Line, Dots, Bars, HeatMap };

    std::string title;
    std::string axes;  ///< A caption that says what is plotted against what.
    Kind kind = Kind::Line;
    std::vector<glm::dvec2> points;
    /// For a heat map, the size of its grid and the cells' values from 0 to 1, row by row from the top.
    Size grid;
    std::vector<double> cells;
};

/// Returns the time series, scalogram, return map, histogram and spectrum of the signature's signal.
std::vector<Chart> chartsOf(const Signature& signature);

/// The sRGB colour of a heat map's value from 0 to 1.
glm::vec3 heatMapColour(double value);

}  // namespace descant::music
