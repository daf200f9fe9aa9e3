#include "families/escape/plan/reference_statistics.h"

namespace descant::escape {

ReferenceStatistics::ReferenceStatistics(std::shared_ptr<const ReferenceSet> references,
                                         const ColouringUniforms& newUniforms)
    : reference(std::move(references)), uniforms(newUniforms) {
    const auto colouring = std::make_unique<const Colouring>(Colouring{uniforms});
    Shader shader(*colouring);
    for (const ReferenceOrbit& orbit : reference->orbits) {
        std::vector<float>& statistics = values.emplace_back(orbit.points.size());
        OrbitPoints::Reader points(orbit.points);
        for (std::size_t index = 1; index < statistics.size(); ++index) {
            const glm::dvec2 z = reference->rebasePointAt(orbit, index) + points[index];
            statistics[index] =
                shader.needs(glsl::channelStripes)
                    ? shader.stripeAfter(statistics[index - 1], static_cast<float>(std::atan2(z.y, z.x)))
                    : shader.trapAfter(statistics[index - 1], glm::clamp(z, -1e9, 1e9));
        }
    }
}

bool ReferenceStatistics::isValidFor(const std::shared_ptr<const ReferenceSet>& references,
                                     const ColouringUniforms& newUniforms) const {
    return references == reference && newUniforms.channels == uniforms.channels &&
           newUniforms.stripes == uniforms.stripes && newUniforms.trap == uniforms.trap;
}

}  // namespace descant::escape
