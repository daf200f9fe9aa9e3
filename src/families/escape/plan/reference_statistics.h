#pragma once

#include <memory>
#include <vector>

#include "families/escape/perturbation/reference.h"
#include "families/escape/plan/colouring.h"

namespace descant::escape {

/// The stripe average or the trap value of a reference orbit after each of its steps. A pixel that skips steps stays
/// close to the reference, so it takes their part of its own value from here.
struct ReferenceStatistics {
    ReferenceStatistics(std::shared_ptr<const ReferenceSet> orbit, const ColouringUniforms& colouring);

    [[nodiscard]] bool serves(const std::shared_ptr<const ReferenceSet>& orbit,
                              const ColouringUniforms& colouring) const;
    /// `track` is one of the reference's.
    [[nodiscard]] float at(const ReferenceOrbit& track, std::size_t index) const {
        return tracks[static_cast<std::size_t>(&track - reference->tracks.data())][index];
    }

    std::shared_ptr<const ReferenceSet> reference;
    ColouringUniforms look;
    std::vector<std::vector<float>> tracks;
};

}  // namespace descant::escape
