#include "families/points/model/projection.h"

#include <glm/glm.hpp>

#include "scene/view/camera.h"
#include "scene/view/framing.h"

namespace descant::points {

Projector Projector::of(const Scene& scene) {
    // This limit is far below what doubles can resolve in a scene, yet far from underflow.
    constexpr double minLength = 1e-30;
    if (!usesCamera(scene)) {
        const View view = View::of(scene);
        const double radius = std::max(view.radius.toDouble(), minLength);
        const glm::dmat2 linear = glm::inverse(view.shape) / radius;
        return {{view.centre.toDoubles(), 0},
                {glm::dvec3(linear[0], 0), glm::dvec3(linear[1], 0), glm::dvec3(0), glm::dvec3(0, 0, 1)},
                radius};
    }
    const Camera camera = Camera::of(scene);
    const double distance = std::max(camera.distance.toDouble(), minLength);
    const glm::dmat3 linear =
        glm::transpose(glm::dmat3(camera.axes[0] * camera.focal, camera.axes[1] * camera.focal, -camera.axes[2])) /
        distance;
    return {{camera.target[0].toDouble(), camera.target[1].toDouble(), camera.target[2].toDouble()},
            {linear[0], linear[1], linear[2], glm::dvec3(0, 0, 1)},
            distance / camera.focal};
}

Projection Projector::after(const AffineMap& map) const {
    return composed(projection, {map.linear, map.translation - origin});
}

Projection Grid::inCells(const Projection& toScreen) const {
    const double half = fullSize.height / 2.0;
    return glm::dmat3(half, 0, 0, 0, -half, 0, fullSize.width / 2.0, half, 1) * toScreen;
}

}  // namespace descant::points
