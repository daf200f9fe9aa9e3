#include "scene/view/camera.h"

#include <glm/glm.hpp>

#include "scene/view/common_parameters.h"
#include "scene/view/framing.h"

namespace descant {
namespace params {
namespace {

Parameter cameraAngle(const std::string& name, const std::string& label, double defaultValue, double softLimit,
                      Visibility visibility, const std::string& help) {
    return unboundedAngle({.key = "camera." + name,
                           .label = label,
                           .defaultValue = defaultValue,
                           .softRange = {-softLimit, softLimit},
                           .visibility = visibility,
                           .usedWhen = {.predicate = usesCamera},
                           .help = help});
}

}  // namespace

const Parameter cameraTarget{
    .key = "camera.target",
    .label = "Target",
    .type = &types::point,
    .defaultValue = Value::List{"0", "0", "0"},
    .minimum = -maxCoordinate,
    .maximum = maxCoordinate,
    .interpolation = Interpolation::Linear,
    .usedWhen = {.predicate = usesCamera},
    .onSet = stopFitting,
    .help = "The point that the camera looks at and orbits. Every digit is kept.",
};
const ParameterOf<std::string> cameraDistance({
    .key = "camera.distance",
    .label = "Distance",
    .type = &types::length,
    .defaultValue = "5",
    .maximum = maxCoordinate,
    .interpolation = Interpolation::Logarithmic,
    .visibility = Visibility::Main,
    .usedWhen = {.predicate = usesCamera},
    .onSet = stopFitting,
    .help = "From the eye to the target.",
});
const ParameterOf<double> cameraYaw(
    cameraAngle("yaw", "Yaw", 0, 180, Visibility::Main,
                "Carries the eye to the right around the target, in degrees. At 0, x is rightwards."));
const ParameterOf<double> cameraPitch(cameraAngle("pitch", "Pitch", 0, 90, Visibility::Main,
                                                  "Raises the eye above the target, in degrees."));
const ParameterOf<double> cameraRoll(cameraAngle("roll", "Roll", 0, 180, Visibility::Collapsed,
                                                 "Turns the camera anticlockwise, in degrees."));
const ParameterOf<double> cameraFov({
    .key = "camera.fov",
    .label = "Field of view",
    .defaultValue = 40.0,
    .minimum = 1,
    .maximum = 170,
    .softRange = {10, 120},
    .interpolation = Interpolation::Linear,
    .usedWhen = {.predicate = usesCamera},
    .isAngle = true,
    .help = "The angle from the picture's bottom to its top, in degrees.",
});
const ParameterOf<std::string> cameraUp({
    .key = "camera.up",
    .label = "Up",
    .type = &types::choice,
    .defaultValue = "y",
    .choices = {"y", "z"},
    .usedWhen = {.predicate = usesCamera},
    .help = "The axis that points up, and that yaw turns about.",
});

}  // namespace params

glm::dvec3 toDoubles(const BigPoint& point) {
    return {point[0].toDouble(), point[1].toDouble(), point[2].toDouble()};
}

glm::dmat3 axesAt(const Scene& scene, double yaw, double pitch) {
    const glm::dvec2 around = rotation(yaw)[0];
    const glm::dvec2 above = rotation(pitch)[0];
    const glm::dvec3 right(around.x, 0, -around.y);
    const glm::dvec3 back(around.y * above.x, above.y, around.x * above.x);
    const glm::dmat3 axes(right, glm::cross(back, right), back);
    return scene[params::cameraUp] == "z" ? glm::dmat3(1, 0, 0, 0, 0, 1, 0, -1, 0) * axes : axes;
}

Camera Camera::of(const Scene& scene) {
    Camera camera;
    camera.distance = floatExpFromText(scene[params::cameraDistance]);
    camera.focal = 1 / std::tan(glm::radians(scene[params::cameraFov] / 2));
    for (std::size_t axis = 0; axis < 3; ++axis) {
        const std::string& text = scene[params::cameraTarget].asList()[axis].asString();
        camera.target[axis] = BigFloat(text, std::max(camera.bits(), bitsForDecimal(text)));
    }
    camera.axes = axesAt(scene, scene[params::cameraYaw], scene[params::cameraPitch]) *
                  glm::dmat3(rotation(scene[params::cameraRoll]));
    return camera;
}

void Camera::writeTo(Scene& scene) const {
    Value::List texts;
    for (const BigFloat& part : target) texts.emplace_back(coordinateText(part, distance, View::spareDigits));
    scene.set(params::cameraTarget, texts);
    scene.set(params::cameraDistance, toText(distance, 15));
}

void Camera::shift(const glm::dvec3& by) {
    moveEye(by, distance);
}

void Camera::moveEye(const glm::dvec3& by, FloatExp unit) {
    for (int axis = 0; axis < 3; ++axis) {
        BigFloat& part = target[static_cast<std::size_t>(axis)];
        part.setBits(std::max(part.bits(), bits()));
        part += unit * by[axis];
    }
}

void Camera::setDistanceKeepingEye(FloatExp newDistance) {
    shift(axes[2]);
    distance = clampedLength(newDistance);
    shift(-axes[2]);
}

BigPoint Camera::eye() const {
    Camera moved = *this;
    moved.shift(axes[2]);
    return moved.target;
}

void Camera::dolly(FloatExp factor, ScreenPoint fixed) {
    shift(offsetAt(fixed));
    distance = clampedLength(distance * factor);
    shift(-offsetAt(fixed));
}

glm::dvec3 Camera::toEyeSpace(const glm::dvec3& point) const {
    glm::dvec3 offset;
    for (int axis = 0; axis < 3; ++axis) {
        const FloatExp delta = difference(BigFloat(point[axis], 53), target[static_cast<std::size_t>(axis)]);
        offset[axis] = std::clamp<FloatExp>(delta / distance, -1e100, 1e100).toDouble();
    }
    return glm::transpose(axes) * offset - glm::dvec3(0, 0, 1);
}

std::optional<ScreenPoint> Camera::screenPointOf(const glm::dvec3& point) const {
    const glm::dvec3 position = toEyeSpace(point);
    return position.z < -1e-6 ? std::optional(ScreenPoint(position) * (focal / -position.z)) : std::nullopt;
}

long Camera::bits() const {
    return std::max(0L, -static_cast<long>(distance.exponent())) + 128;
}

}  // namespace descant
