#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "families/escape/plan/plan.h"

namespace descant::escape {

/// A ReferenceSet's orbits and bivariate linear approximation (BLA) tables, packed for shaders/escape/bla.glsl.
struct GpuTables {
    /// The plan must have a reference. Packing takes a while, so it belongs on a worker thread. Throws
    /// RuntimeError if the orbits are too long for the shaders' indices.
    explicit GpuTables(const Plan& plan);

    [[nodiscard]] bool isValidFor(const Plan& plan) const {
        return reference == plan.reference && statistics == plan.referenceStatistics && doubles == plan.usesDoubles;
    }

    std::shared_ptr<const ReferenceSet> reference;
    std::shared_ptr<const ReferenceStatistics> statistics;
    bool doubles;
    std::vector<std::byte> stepData;     ///< The orbit without exponents, or a custom formula's coefficients.
    std::vector<glm::uvec4> orbitIndex;  ///< For a built-in formula; see shaders/escape/reference.glsl.
    unsigned firstTiny = 0;
    unsigned tinyCount = 0;
    std::vector<std::byte> blaSteps;
    std::vector<unsigned> starts;  ///< The index of each orbit's first point.
    int firstBla = 0;              ///< The initial orbit's longest BLA step, or -1 if no pixel follows that orbit.
};

/// A Jacobian as the shaders hold it: z -> (factor z + conjFactor conj(z)) 2^exponent.
struct PackedJacobian {
    explicit PackedJacobian(const Jacobian& map);

    glm::dvec2 factor;
    glm::dvec2 conjFactor;
    int exponent;
};

/// Whether the GPU gets some of the points as waypoints, which it decompresses in doubles.
bool isCompressedOnGpu(const ReferenceSet& reference);

/// A part of a point with a lower exponent than this is also stored as floatexp.
inline int tinyExponent(bool doubles) {
    return doubles ? -900 : -100;
}

}  // namespace descant::escape
