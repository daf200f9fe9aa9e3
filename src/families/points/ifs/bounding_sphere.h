#pragma once

#include <optional>

#include "families/points/ifs/ifs.h"

namespace descant::points {

/// A ball that provably holds the whole attractor.
struct Ball {
    glm::dvec3 centre{0};
    double radius = 0;
};

/// Nothing unless every long enough run of the maps contracts. A single map need not. The search for a smaller ball
/// ends at `goodRadius`.
std::optional<Ball> ballAround(const Ifs& ifs, const glm::dvec3& centre, double goodRadius);

/// An upper bound on how far the attractor reaches along a unit `direction`, and nearly the least if that is cheap.
double reachAlong(const Ifs& ifs, const Ball& ball, const glm::dvec3& direction, double tolerance);

}  // namespace descant::points
