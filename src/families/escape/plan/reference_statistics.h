#pragma once

#include <memory>
#include <vector>

#include "families/escape/perturbation/reference.h"
#include "families/escape/plan/colouring.h"

namespace descant::escape {

/// The stripe average or trap value of the reference orbits after each iteration. While a BlaStep skips iterations, a
/// pixel stays close to the reference, so it takes their contribution from here.
struct ReferenceStatistics {
    ReferenceStatistics(std::shared_ptr<const ReferenceSet> references, const ColouringUniforms& newUniforms);

    [[nodiscard]] bool isValidFor(const std::shared_ptr<const ReferenceSet>& references,
                                  const ColouringUniforms& newUniforms) const;
    /// The statistic after `index` iterations of `orbit`, which must be an element of `reference->orbits`.
    [[nodiscard]] float at(const ReferenceOrbit& orbit, std::size_t index) const {
        return values[static_cast<std::size_t>(&orbit - reference->orbits.data())][index];
    }

    std::shared_ptr<const ReferenceSet> reference;
    ColouringUniforms uniforms;
    std::vector<std::vector<float>> values;
};

}  // namespace descant::escape
