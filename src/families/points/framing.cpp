#include "families/points/framing.h"

#include <glm/glm.hpp>

#include "families/points/plan/cloud.h"
#include "scene/view/camera.h"
#include "scene/view/framing.h"

namespace descant::points {
namespace {

constexpr double frameMargin = 1.2;

/// Returns `size`, or a usable substitute if the cloud has collapsed to a point.
double nonZeroSize(double size, const glm::dvec3& centre) {
    return size > 1e-5 * glm::length(centre) + 1e-60 ? size : std::max(glm::length(centre), 1.0);
}

void frameView(Scene& scene, const Cloud& cloud) {
    View view = View::of(scene);
    const glm::dmat2 inverseShape = glm::inverse(view.shape);
    const glm::dvec3 halves = cloud.bounds.halfSize();
    const glm::dvec2 seen = glm::abs(inverseShape[0]) * halves.x + glm::abs(inverseShape[1]) * halves.y;
    const double radius = frameMargin * nonZeroSize(std::max(seen.x, seen.y), cloud.bounds.centre());
    view.radius = clampedLength(radius);
    for (const auto& [parameter, centre] :
         {std::pair{&params::viewX, cloud.bounds.centre().x}, {&params::viewY, cloud.bounds.centre().y}}) {
        scene.set(*parameter, coordinateText(BigFloat(centre, 53), view.radius / view.stretch, 4));
    }
    scene.set(params::viewRadius, toText(view.radius, 3));
}

/// A bifurcation diagram's axes are unrelated, so it is stretched to fill 16:9, with room for the exponent beneath.
void frameDiagram(Scene& scene, const Cloud& cloud) {
    const glm::dvec3 centre = cloud.bounds.centre();
    const double halfWidth = nonZeroSize(cloud.bounds.halfSize().x, centre) * 1.03 / (16.0 / 9);
    const double room = scene[params::pointsExponent] ? 1.6 : frameMargin;
    const double halfHeight = nonZeroSize(cloud.bounds.halfSize().y, centre) * room;
    scene.reset(params::viewRotation);
    scene.reset(params::viewStretchAngle);
    scene.set(params::viewStretch, toText(std::clamp(std::sqrt(halfWidth / halfHeight), 1e-6, 1e6), 4));
    const FloatExp radius = clampedLength(std::sqrt(halfWidth * halfHeight));
    scene.set(params::viewX, coordinateText(BigFloat(centre.x, 53), halfWidth, 4));
    scene.set(params::viewY,
              coordinateText(BigFloat(centre.y - halfHeight * (1 - frameMargin / room), 53), halfHeight, 4));
    scene.set(params::viewRadius, toText(radius, 4));
}

void frameCamera(Scene& scene, const Cloud& cloud) {
    const glm::dvec3 centre = cloud.bounds.centre();
    double radius = 0;
    for (const glm::dvec3& point : cloud.sample) {
        radius = std::max(radius, glm::distance(glm::clamp(point, cloud.bounds.low, cloud.bounds.high), centre));
    }
    const double focal = Camera::of(scene).focal;
    const FloatExp distance = clampedLength(1.03 * nonZeroSize(radius, centre) * std::sqrt(1 + focal * focal));
    Value::List target;
    for (int axis = 0; axis < 3; ++axis) target.emplace_back(coordinateText(BigFloat(centre[axis], 53), distance, 4));
    scene.set(params::cameraTarget, target);
    scene.set(params::cameraDistance, toText(distance, 3));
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
    result.set(params::viewFit, true);
    return result;
}

}  // namespace descant::points
