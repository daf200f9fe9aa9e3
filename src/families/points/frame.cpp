#include "families/points/frame.h"

#include <glm/glm.hpp>

#include "base/decimal.h"
#include "families/points/cloud.h"
#include "scene/camera.h"
#include "scene/framing.h"

namespace descant::points {
namespace {

constexpr double frameMargin = 1.2;

/// The room that a cloud of one point is given.
double atLeastSome(double size, const glm::dvec3& centre) {
    return size > 1e-5 * glm::length(centre) + 1e-60 ? size : std::max(glm::length(centre), 1.0);
}

void frameView(Scene& scene, const Cloud& cloud) {
    View view = View::of(scene);
    const glm::dmat2 unshape = glm::inverse(view.shape);
    const glm::dvec3 halves = cloud.bounds.halves();
    const glm::dvec2 seen = glm::abs(unshape[0]) * halves.x + glm::abs(unshape[1]) * halves.y;
    const double radius = frameMargin * atLeastSome(std::max(seen.x, seen.y), cloud.bounds.centre());
    view.radius = clampedLength(radius);
    for (const auto& [key, centre] :
         {std::pair{&keys::viewX, cloud.bounds.centre().x}, {&keys::viewY, cloud.bounds.centre().y}}) {
        scene.set(*key, coordinateText(BigFloat(centre, 53), view.radius / view.stretch, 4));
    }
    scene.set(keys::viewRadius, toText(view.radius, 3));
}

/// Its two axes are of different things, so it is stretched to fill a wide picture, with the exponent beneath.
void frameDiagram(Scene& scene, const Cloud& cloud) {
    const glm::dvec3 centre = cloud.bounds.centre();
    const double halfWidth = atLeastSome(cloud.bounds.halves().x, centre) * 1.03 / (16.0 / 9);
    const double room = scene[keys::pointsExponent].flag() ? 1.6 : frameMargin;
    const double halfHeight = atLeastSome(cloud.bounds.halves().y, centre) * room;
    scene.reset(keys::viewRotation);
    scene.reset(keys::viewStretchAngle);
    scene.set(keys::viewStretch, toText(std::clamp(std::sqrt(halfWidth / halfHeight), 1e-6, 1e6), 4));
    const Wide radius = clampedLength(std::sqrt(halfWidth * halfHeight));
    scene.set(keys::viewX, coordinateText(BigFloat(centre.x, 53), halfWidth, 4));
    scene.set(keys::viewY,
              coordinateText(BigFloat(centre.y - halfHeight * (1 - frameMargin / room), 53), halfHeight, 4));
    scene.set(keys::viewRadius, toText(radius, 4));
}

void frameCamera(Scene& scene, const Cloud& cloud) {
    const glm::dvec3 centre = cloud.bounds.centre();
    double reach = 0;
    for (const glm::dvec3& point : cloud.sample) {
        reach = std::max(reach, glm::distance(glm::clamp(point, cloud.bounds.low, cloud.bounds.high), centre));
    }
    const double focal = Camera::of(scene).focal;
    const Wide distance = clampedLength(1.03 * atLeastSome(reach, centre) * std::sqrt(1 + focal * focal));
    Value::List target;
    for (int axis = 0; axis < 3; ++axis) target.emplace_back(coordinateText(BigFloat(centre[axis], 53), distance, 4));
    scene.set(keys::cameraTarget, target);
    scene.set(keys::cameraDistance, toText(distance, 3));
}

}  // namespace

Scene framed(const Scene& scene) {
    const Cloud cloud(scene);
    Scene result = scene;
    if (isSpatial(scene)) {
        frameCamera(result, cloud);
    } else {
        kindOf(scene) == Kind::Bifurcation ? frameDiagram(result, cloud) : frameView(result, cloud);
    }
    result.set(keys::viewFit, true);
    return result;
}

}  // namespace descant::points
