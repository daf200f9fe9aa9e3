#pragma once

#include "families/points/dynamics/equations.h"
#include "families/points/ifs/line_plot.h"

namespace descant::points {

/// An orbit's point has the tint base + perShade * shade + perAge * age + perOrbit * its orbit's, within 0 and 1.
struct TintRule {
    double base = 0;
    double perShade = 0;
    double perAge = 0;
    double perOrbit = 0;
};

/// All that is known of a scene's fractal before it is seen from anywhere. It takes some milliseconds to make.
struct Cloud {
    explicit Cloud(const Scene& scene);

    /// Affine maps have a game. With strokes, it fills those.
    std::optional<PreparedIfs> game;
    std::vector<Stroke> strokes;
    /// The other kinds have these.
    std::optional<Stepper> stepper;
    TintRule tintRule;
    double yield = 1;  ///< The share of steps that give a point at all.

    std::vector<glm::dvec3> sample;  ///< Of the points drawn; empty if they all run away.
    Box bounds;
    std::string notice;
};

}  // namespace descant::points
