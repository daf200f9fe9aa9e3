#pragma once

#include "families/points/dynamics/equations.h"
#include "families/points/ifs/line_plot.h"
#include "math/box.h"

namespace descant::points {

/// The weights that give an orbit point its palette index. The index, clamped to the range 0 to 1, is base + perValue *
/// input::colourValue + perAge * age + perOrbit * the orbit's own index. Age runs from 0 to 1.
struct PaletteRule {
    double base = 0;
    double perValue = 0;
    double perAge = 0;
    double perOrbit = 0;
};

/// The view-independent description of a scene's point cloud. Constructing it takes a few milliseconds.
struct Cloud {
    explicit Cloud(const Scene& scene);

    /// Set for affine scenes. If there are `strokes`, this is the IFS of a square, which fills each stroke with points.
    std::optional<PreparedIfs> preparedIfs;
    std::vector<Stroke> strokes;
    /// Set for all other scenes, along with `paletteRule`.
    std::optional<Stepper> stepper;
    PaletteRule paletteRule;
    double yield = 1;  ///< The fraction of steps that give a point, which is below 1 for a section.

    std::vector<glm::dvec3> sample;  ///< Some of the plotted points. Empty if every orbit diverges.
    Box bounds;
    std::string notice;  ///< A warning for the user if the cloud is degenerate.
};

}  // namespace descant::points
