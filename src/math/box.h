#pragma once

#include <glm/glm.hpp>

namespace descant {

/// An axis-aligned bounding box.
struct Box {
    glm::dvec3 low{0};
    glm::dvec3 high{0};

    [[nodiscard]] glm::dvec3 centre() const { return (low + high) / 2.0; }
    [[nodiscard]] glm::dvec3 halfSize() const { return (high - low) / 2.0; }
};

}  // namespace descant
