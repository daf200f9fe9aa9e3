#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "families/escape/plan/plan.h"

namespace descant::escape {

/// A ReferenceSet's orbits and bivariate linear approximation (BLA) tables, packed for shaders/escape/bla.glsl.
struct GpuTables {
    /// The plan must have a reference. Packing takes a while, so it belongs on a worker thread.
    explicit GpuTables(const Plan& plan);

    [[nodiscard]] bool isValidFor(const Plan& plan) const {
        return reference == plan.reference && statistics == plan.referenceStatistics && doubles == plan.usesDoubles;
    }

    std::shared_ptr<const ReferenceSet> reference;
    std::shared_ptr<const ReferenceStatistics> statistics;
    bool doubles;
    std::vector<std::byte> stepData;  ///< The orbit without exponents, or a custom formula's coefficients.
    std::vector<std::byte> floatExpOrbit;
    std::vector<std::byte> blaSteps;
    std::vector<unsigned> starts{0};  ///< The index of each orbit's first point, and then the count of all points.
    int firstBla = 0;                 ///< The initial orbit's longest BLA step, or -1 if no pixel follows that orbit.
};

/// A Jacobian as the shaders hold it: z -> (factor z + conjFactor conj(z)) 2^exponent.
struct PackedJacobian {
    explicit PackedJacobian(const Jacobian& map);

    glm::dvec2 factor;
    glm::dvec2 conjFactor;
    int exponent;
};

/// Clamps an exponent to the range that the shaders use, which is -2^29 to 2^29.
int gpuExponent(std::int64_t exponent);

}  // namespace descant::escape
