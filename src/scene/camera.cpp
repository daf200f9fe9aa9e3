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

Camera Camera::of(const Scene& scene) {
    Camera camera;
    camera.distance = wideFromText(scene[keys::cameraDistance].text());
    camera.focal = 1 / std::tan(glm::radians(scene[keys::cameraFov].real() / 2));
    for (std::size_t axis = 0; axis < 3; ++axis) {
        const std::string& text = scene[keys::cameraTarget].list()[axis].text();
        camera.target[axis] = BigFloat(text, std::max(camera.bits(), bitsToHold(text)));
    }
    const glm::dvec2 yaw = rotation(scene[keys::cameraYaw].real())[0];
    const glm::dvec2 pitch = rotation(scene[keys::cameraPitch].real())[0];
    const glm::dvec3 right(yaw.x, 0, -yaw.y);
    const glm::dvec3 back(yaw.y * pitch.x, pitch.y, yaw.x * pitch.x);
    camera.axes =
        glm::dmat3(right, glm::cross(back, right), back) * glm::dmat3(rotation(scene[keys::cameraRoll].real()));
    if (scene[keys::cameraUp].text() == "z") camera.axes = glm::dmat3(1, 0, 0, 0, 0, 1, 0, -1, 0) * camera.axes;
    return camera;
}

void Camera::writeTo(Scene& scene) const {
    Value::List texts;
    for (const BigFloat& part : target) texts.emplace_back(coordinateText(part, distance, View::spareDigits));
    scene.set(keys::cameraTarget, texts);
    scene.set(keys::cameraDistance, toText(distance, 15));
}

void Camera::shift(const glm::dvec3& by) {
    for (int axis = 0; axis < 3; ++axis) {
        BigFloat& part = target[static_cast<std::size_t>(axis)];
        part.setBits(std::max(part.bits(), bits()));
        part += distance * by[axis];
    }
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
