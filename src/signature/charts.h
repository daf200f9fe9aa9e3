#pragma once

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <string>
#include <vector>

#include "math/size.h"
#include "signature/signature.h"

namespace descant::music {

/// A plot of an acoustic signature's signal, for the window or a file. Coordinates run from 0 to 1, with y up.
struct Chart {
    enum class Kind : std::uint8_t { Line, Dots, Bars, HeatMap };

    std::string title;
    std::string axes;  ///< A caption that says what is plotted against what.
    Kind kind = Kind::Line;
    std::vector<glm::dvec2> points;
    /// For a heat map, the size of its grid and the cells' values from 0 to 1, in rows of `grid.width` from the top.
    Size grid;
    std::vector<double> cells;
};

/// Five charts: time series, scalogram (periods over time), return map (each value by the last), histogram, spectrum.
std::vector<Chart> chartsOf(const Signature& signature);

/// The sRGB colour, with components from 0 to 1, of a heat map's value, which is clamped to 0 to 1.
glm::vec3 heatMapColour(double value);

}  // namespace descant::music
