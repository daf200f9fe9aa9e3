#pragma once

#include <optional>

#include "families/points/ifs/ifs.h"

namespace descant::points {

/// A sphere that provably contains the whole attractor of an iterated function system.
struct BoundingSphere {
    glm::dvec3 centre{0};
    double radius = 0;
};

/// Finds a bounding sphere around `centre`, and stops shrinking it at `targetRadius`. Returns nothing unless every long
/// enough composition of the maps contracts. A single map need not contract.
std::optional<BoundingSphere> boundingSphereOf(const Ifs& ifs, const glm::dvec3& centre, double targetRadius);

/// Returns an upper bound on the attractor's extent along a unit `direction`, by branch and bound. The bound is tight
/// to about `tolerance` unless the search reaches its work limit.
double extentAlong(const Ifs& ifs, const BoundingSphere& sphere, const glm::dvec3& direction, double tolerance);

}  // namespace descant::points
