#pragma once

#include <cmath>
#include <functional>
#include <glm/vec2.hpp>

#include "families/terrain/parameters.h"

namespace descant::terrain {

/// A ridge or a fractal interpolation, as a function of x. Any x is quick to evaluate alone, so no table is needed.
struct Profile {
    /// `ridge` counts from 0, the nearest. Throws InputError unless an interpolation has two points with different x.
    static Profile of(const Scene& scene, int ridge = 0);

    std::function<double(double)> heightAt;  ///< Gives y for x, both in scene coordinates.
    /// The function is defined for x from `left` to `right`. Beyond them, an interpolation keeps its end's height.
    double left = -HUGE_VAL;
    double right = HUGE_VAL;
    std::vector<glm::dvec2> knots;  ///< The points that an interpolation passes through.
};

/// Returns how far above the first ridge the given ridge stands, in scene units.
double riseOf(const Scene& scene, int ridge);

}  // namespace descant::terrain
