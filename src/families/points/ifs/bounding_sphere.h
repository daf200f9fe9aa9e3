#pragma once

#include <optional>

#include "families/points/ifs/ifs.h"

namespace descant::points {

/// A sphere, in scene coordinates, that provably contains the whole attractor of an iterated function system (IFS).
struct BoundingSphere {
    glm::dvec3 centre{0};
    double radius = 0;
};

/// Finds a bounding sphere around `centre`, and stops shrinking it at `targetRadius`. Returns nothing unless a limited
/// search proves that every long enough composition of the maps contracts. A single map need not contract.
std::optional<BoundingSphere> boundingSphereOf(const Ifs& ifs, const glm::dvec3& centre, double targetRadius);

/// Returns an upper bound on dot(p, direction) over the attractor, for a unit `direction`, by branch and bound. It is
/// tight to about `tolerance`, in scene units, unless the search reaches its limit of 10,000 compositions.
double extentAlong(const Ifs& ifs, const BoundingSphere& sphere, const glm::dvec3& direction, double tolerance);

}  // namespace descant::points
