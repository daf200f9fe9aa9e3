#pragma once

#include <memory>
#include <vector>

#include "families/escape/perturbation/reference.h"
#include "families/escape/plan/colouring.h"

namespace descant::escape {

/// The orbit statistic (stripe average or trap value) of the reference orbits after each iteration. During a BLA step a
/// pixel stays close to the reference, so it takes the skipped iterations' contribution from here.
struct ReferenceStatistics {
    ReferenceStatistics(std::shared_ptr<const ReferenceSet> orbit, const ColouringUniforms& colouring);

    [[nodiscard]] bool serves(const std::shared_ptr<const ReferenceSet>& orbit,
                              const ColouringUniforms& colouring) const;
    /// The statistic after `index` iterations of `orbit`, which must be an element of `reference->orbits`.
    [[nodiscard]] float at(const ReferenceOrbit& track, std::size_t index) const {
        return tracks[static_cast<std::size_t>(&track - reference->tracks.data())][index];
    }

    std::shared_ptr<const ReferenceSet> reference;
    ColouringUniforms look;
    std::vector<std::vector<float>> tracks;
};

}  // namespace descant::escape
