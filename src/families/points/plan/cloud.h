#pragma once

#include "families/points/dynamics/equations.h"
#include "families/points/ifs/line_plot.h"
#include "math/box.h"

/// What is known of a scene's point cloud before any view of it is chosen.
namespace descant::points {

/// The weights that give an orbit point its palette index. The index, clamped to the range 0 to 1, is base + perValue *
/// input::colourValue + perAge * age + perOrbit * the orbit's own index. Age runs from 0 to 1.
struct PaletteRule {
    double base = 0;
    double perValue = 0;
    double perAge = 0;
    double perOrbit = 0;
};

/// A chaos game or an orbit stepper, with a sample of its points. Constructing it takes a few milliseconds.
struct Cloud {
    explicit Cloud(const Scene& scene);

    /// Set for affine scenes. If there are `strokes`, its maps are those of a square, to fill each with points.
    std::optional<PreparedIfs> preparedIfs;
    std::vector<Stroke> strokes;  ///< The bars and lines of a chart of a 1D system; otherwise empty.
    /// Set for all other scenes, along with `paletteRule`.
    std::optional<Stepper> stepper;
    PaletteRule paletteRule;
    double yield = 1;  ///< The fraction of steps that give a point, which is below 1 for a Poincare section.

    std::vector<glm::dvec3> sample;  ///< Some of the plotted points. Empty if every orbit diverges.
    Box bounds;                      ///< The box to frame, in scene coordinates. It may leave out rarely visited parts.
    std::string notice;              ///< A warning for the user if the cloud is degenerate.
};

}  // namespace descant::points
