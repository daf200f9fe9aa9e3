#include "scene/camera.h"

#include <glm/glm.hpp>

#include "scene/common_keys.h"
#include "scene/framing.h"

namespace descant {
namespace keys {
namespace {

Parameter cameraAngle(const std::string& name, const std::string& label, double initial, double usual, Rank rank,
                      const std::string& help) {
    return {.key = "camera." + name,
            .label = label,
            .initial = initial,
            .minimum = -1e6,
            .maximum = 1e6,
            .usual = {-usual, usual},
            .blend = Blend::Linear,
            .rank = rank,
            .usedWhen = {.holds = usesCamera},
            .isAngle = true,
            .help = help};
}

}  // namespace

const Parameter cameraTarget{
    .key = "camera.target",
    .label = "Target",
    .type = Type::Point,
    .initial = Value::List{"0", "0", "0"},
    .minimum = -farthest,
    .maximum = farthest,
    .blend = Blend::Linear,
    .usedWhen = {.holds = usesCamera},
    .brings = stopFitting,
    .help = "The point that the camera looks at and orbits. Every digit is kept.",
};
const Parameter cameraDistance{
    .key = "camera.distance",
    .label = "Distance",
    .type = Type::Length,
    .initial = "5",
    .maximum = farthest,
    .blend = Blend::Logarithmic,
    .rank = Rank::Main,
    .usedWhen = {.holds = usesCamera},
    .brings = stopFitting,
    .help = "From the eye to the target.",
};
const Parameter cameraYaw =
    cameraAngle("yaw", "Yaw", 0, 180, Rank::Main,
                "Carries the eye to the right around the target, in degrees. At 0, x is rightwards.");
const Parameter cameraPitch =
    cameraAngle("pitch", "Pitch", 0, 90, Rank::Main, "Raises the eye above the target, in degrees.");
const Parameter cameraRoll =
    cameraAngle("roll", "Roll", 0, 180, Rank::Folded, "Turns the camera anticlockwise, in degrees.");
const Parameter cameraFov{
    .key = "camera.fov",
    .label = "Field of view",
    .initial = 40.0,
    .minimum = 1,
    .maximum = 170,
    .usual = {10, 120},
    .blend = Blend::Linear,
    .usedWhen = {.holds = usesCamera},
    .isAngle = true,
    .help = "The angle from the picture's bottom to its top, in degrees.",
};
const Parameter cameraUp{
    .key = "camera.up",
    .label = "Up",
    .type = Type::Choice,
    .initial = "y",
    .choices = {"y", "z"},
    .usedWhen = {.holds = usesCamera},
    .help = "The axis that points up, and that yaw turns about.",
};

}  // namespace keys

glm::dvec3 toDoubles(const BigPoint& point) {
    return {point[0].toDouble(), point[1].toDouble(), point[2].toDouble()};
}

glm::dmat3 axesAt(const Scene& scene, double yaw, double pitch) {
    const glm::dvec2 around = rotation(yaw)[0];
    const glm::dvec2 above = rotation(pitch)[0];
    const glm::dvec3 right(around.x, 0, -around.y);
    const glm::dvec3 back(around.y * above.x, above.y, around.x * above.x);
    const glm::dmat3 axes(right, glm::cross(back, right), back);
    return scene[keys::cameraUp].text() == "z" ? glm::dmat3(1, 0, 0, 0, 0, 1, 0, -1, 0) * axes : axes;
}

Camera Camera::of(const Scene& scene) {
    Camera camera;
    camera.distance = wideFromText(scene[keys::cameraDistance].text());
    camera.focal = 1 / std::tan(glm::radians(scene[keys::cameraFov].real() / 2));
    for (std::size_t axis = 0; axis < 3; ++axis) {
        const std::string& text = scene[keys::cameraTarget].list()[axis].text();
        camera.target[axis] = BigFloat(text, std::max(camera.bits(), bitsToHold(text)));
    }
    camera.axes = axesAt(scene, scene[keys::cameraYaw].real(), scene[keys::cameraPitch].real()) *
                  glm::dmat3(rotation(scene[keys::cameraRoll].real()));
    return camera;
}

void Camera::writeTo(Scene& scene) const {
    Value::List texts;
    for (const BigFloat& part : target) texts.emplace_back(coordinateText(part, distance, View::spareDigits));
    scene.set(keys::cameraTarget, texts);
    scene.set(keys::cameraDistance, toText(distance, 15));
}

void Camera::shift(const glm::dvec3& by) {
    moveEye(by, distance);
}

void Camera::moveEye(const glm::dvec3& by, Wide unit) {
    for (int axis = 0; axis < 3; ++axis) {
        BigFloat& part = target[static_cast<std::size_t>(axis)];
        part.setBits(std::max(part.bits(), bits()));
        part += unit * by[axis];
    }
}

void Camera::pullTargetTo(Wide newDistance) {
    shift(axes[2]);
    distance = clampedLength(newDistance);
    shift(-axes[2]);
}

BigPoint Camera::eye() const {
    Camera moved = *this;
    moved.shift(axes[2]);
    return moved.target;
}

void Camera::approach(Wide factor, Spot fixed) {
    shift(offsetAt(fixed));
    distance = clampedLength(distance * factor);
    shift(-offsetAt(fixed));
}

glm::dvec3 Camera::seen(const glm::dvec3& point) const {
    glm::dvec3 offset;
    for (int axis = 0; axis < 3; ++axis) {
        const Wide apart = difference(BigFloat(point[axis], 53), target[static_cast<std::size_t>(axis)]);
        offset[axis] = std::clamp<Wide>(apart / distance, -1e100, 1e100).toDouble();
    }
    return glm::transpose(axes) * offset - glm::dvec3(0, 0, 1);
}

std::optional<Spot> Camera::spotOf(const glm::dvec3& point) const {
    const glm::dvec3 place = seen(point);
    return place.z < -1e-6 ? std::optional(Spot(place) * (focal / -place.z)) : std::nullopt;
}

long Camera::bits() const {
    return std::max(0L, -static_cast<long>(distance.exponent())) + 128;
}

}  // namespace descant
