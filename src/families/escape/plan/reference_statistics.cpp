#include "families/escape/plan/reference_statistics.h"

namespace descant::escape {

ReferenceStatistics::ReferenceStatistics(std::shared_ptr<const ReferenceSet> orbit, const ColouringUniforms& colouring)
    : reference(std::move(orbit)), look(colouring) {
    const auto shading = std::make_unique<const Colouring>(Colouring{look});
    Shader shader(*shading);
    for (const ReferenceOrbit& track : reference->tracks) {
        std::vector<float>& marks = tracks.emplace_back(track.orbit.size());
        for (std::size_t index = 1; index < marks.size(); ++index) {
            const OrbitPoint& point = track.orbit[index];
            const glm::dvec2 z =
                reference->centreAt(track, index) + glm::dvec2(point.re().toDouble(), point.im().toDouble());
            marks[index] = look.method == glsl::methodStripes
                               ? shader.stripeAfter(marks[index - 1], static_cast<float>(std::atan2(z.y, z.x)))
                               : shader.trapAfter(marks[index - 1], glm::clamp(z, -1e9, 1e9));
        }
    }
}

bool ReferenceStatistics::serves(const std::shared_ptr<const ReferenceSet>& orbit,
                                 const ColouringUniforms& colouring) const {
    return orbit == reference && colouring.method == look.method && colouring.stripes == look.stripes &&
           colouring.trap == look.trap;
}

}  // namespace descant::escape
