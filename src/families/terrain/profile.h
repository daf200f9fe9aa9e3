#pragma once

#include <cmath>
#include <functional>
#include <glm/vec2.hpp>

#include "families/terrain/parameters.h"

namespace descant::terrain {

/// The graph of a function. Any point of it takes the same short time, so no picture needs more than its own.
struct Profile {
    /// Ridge 0 is the nearest. Throws InputError if an interpolation has too few points.
    static Profile of(const Scene& scene, int ridge = 0);

    std::function<double(double)> heightAt;
    /// Where it begins and ends.
    double left = -HUGE_VAL;
    double right = HUGE_VAL;
    std::vector<glm::dvec2> knots;  ///< That it was made to pass through.
};

/// How far above the first ridge another one stands.
double riseOf(const Scene& scene, int ridge);

}  // namespace descant::terrain
