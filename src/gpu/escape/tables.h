#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "families/escape/plan/plan.h"

namespace descant::escape {

/// A reference, packed for shaders/escape/skipping.glsl.
struct GpuTables {
    /// Packing takes a while, so it belongs on a worker thread.
    explicit GpuTables(const Plan& plan);

    [[nodiscard]] bool serves(const Plan& plan) const {
        return reference == plan.reference && marks == plan.referenceMarks && doubles == plan.usesDoubles;
    }

    std::shared_ptr<const ReferenceSet> reference;
    std::shared_ptr<const ReferenceStatistics> marks;
    bool doubles;
    std::vector<std::byte> steps;  ///< What single steps read: the plain orbit, or a typed formula's slots.
    std::vector<std::byte> exactOrbit;
    std::vector<std::byte> segments;
    std::vector<unsigned> starts{0};  ///< The index of each track's first point, and then the count of all points.
    int firstSegment = 0;             ///< The opening track's longest, or -1 if no pixel enters that track.
};

/// A Jacobian whose factors share an exponent.
struct ScaledMap {
    explicit ScaledMap(const Jacobian& map);

    glm::dvec2 factor;
    glm::dvec2 mirrorFactor;
    int exponent;
};

/// An exponent as the shaders hold it.
int gpuExponent(std::int64_t exponent);

}  // namespace descant::escape
