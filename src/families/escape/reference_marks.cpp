#include "families/escape/reference_marks.h"

namespace descant::escape {

ReferenceMarks::ReferenceMarks(std::shared_ptr<const Reference> orbit, const Look& colouring)
    : reference(std::move(orbit)), look(colouring) {
    const auto shading = std::make_unique<const Shading>(Shading{look});
    Shader shader(*shading);
    for (const Track& track : reference->tracks) {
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

bool ReferenceMarks::serves(const std::shared_ptr<const Reference>& orbit, const Look& colouring) const {
    return orbit == reference && colouring.method == look.method && colouring.stripes == look.stripes &&
           colouring.trap == look.trap;
}

}  // namespace descant::escape
