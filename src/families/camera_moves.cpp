#include "families/camera_moves.h"

#include <glm/glm.hpp>

#include "families/capabilities/camera_collision.h"
#include "families/common/family.h"
#include "scene/types/exact.h"
#include "scene/view/camera.h"

namespace descant::flight {
namespace {

constexpr double distancesPerSecond = 0.6;
constexpr double clearancesPerSecond = 1.2;
/// The target's distance is kept between the first two of these multiples of the eye's clearance (its distance from the
/// nearest surface). It may reach the third where the way ahead is open.
constexpr double minTargetClearances = 1.2;
constexpr double usualTargetClearances = 4;
constexpr double maxTargetClearances = 16;
/// How close a drag may bring the eye to a surface, as a fraction of the camera's distance.
constexpr double dragMargin = 0.04;
constexpr double degreesPerOrbitStep = 4;
/// The sine of the largest angle between the cursor and the surface point that the mouse wheel moves towards.
constexpr double maxAimSine = 0.8;

/// A camera together with its scene's Collider. Lengths are in the collider's units.
struct CollidingCamera {
    explicit CollidingCamera(const Scene& scene)
        : camera(Camera::of(scene)),
          collider(capabilityOf<CameraCollision>(scene)->collider(scene)),
          distance((camera.distance / collider.unit).toDouble()) {}

    /// The distance to the nearest surface. Inside the solid, a value based on the target's distance is used instead.
    [[nodiscard]] double clearanceAt(const glm::dvec3& position) const {
        const double clearance = collider.clearanceAt(position);
        return std::max(clearance > 0 ? clearance : 1 / minTargetClearances, collider.minClearance);
    }

    /// The free distance in a direction, as a multiple of the eye's clearance.
    [[nodiscard]] double roomTowards(const glm::dvec3& direction) const {
        const auto hit = collider.pick(direction, 1 / maxTargetClearances);
        if (collider.clearanceAt({}) <= 0) return 1;
        return hit ? std::clamp(glm::length(*hit) / clearanceAt({}), 1.0, maxTargetClearances) : maxTargetClearances;
    }

    void end(Scene& scene, const glm::dvec3& position, double newDistance) {
        // The distance is set before the move, so that the new target gets the precision that the new distance needs.
        camera.setDistanceKeepingEye(collider.unit * newDistance);
        camera.moveEye(position, collider.unit);
        camera.writeTo(scene);
    }

    Camera camera;
    Collider collider;
    double distance;
};

double geometricLerp(double from, double to, double fraction) {
    return from * std::pow(to / from, fraction);
}

void turn(Scene& scene, glm::dvec2 degrees) {
    degrees = rotation(scene[params::cameraRoll]) * degrees;
    const double pitch = scene[params::cameraPitch];
    const double maxPitch = std::max(std::abs(pitch), 90.0);
    scene.set(params::cameraYaw, roundedValue(std::remainder(scene[params::cameraYaw] - degrees.x, 360), 3));
    scene.set(params::cameraPitch, roundedValue(std::clamp(pitch - degrees.y, -maxPitch, maxPitch), 3));
}

/// Finds the surface under the cursor. Fractals are full of holes, so a near surface just beside the cursor beats a far
/// one seen through a hole. Over open sky it takes the surface nearest the cursor, so the wheel does not miss the
/// solid.
std::optional<glm::dvec3> aimAt(const CollidingCamera& rig, const glm::dvec3& direction) {
    std::optional<glm::dvec3> aim;
    for (const double width : {0.004, 0.012, 0.03}) {
        const auto found = rig.collider.pick(direction, width / rig.camera.focal);
        if (found && (!aim || 1.5 * glm::length(*found) < glm::length(*aim))) aim = found;
    }
    double cone = 0.05 / rig.camera.focal;
    while (!aim && cone < maxAimSine) {
        aim = rig.collider.pick(direction, cone);
        cone *= 1.5;
    }
    return aim;
}

}  // namespace

void orbit(Scene& scene, glm::dvec2 degrees) {
    if (capabilityOf<CameraCollision>(scene) == nullptr) return turn(scene, degrees);
    const Scene start = scene;
    const double steps = std::ceil(glm::length(degrees) / degreesPerOrbitStep);
    for (int step = 1; step <= steps; ++step) {
        const CollidingCamera rig(scene);
        Scene turned = start;
        turn(turned, degrees * (step / steps));
        const glm::dvec3 chord = (Camera::of(turned).axes[2] - rig.camera.axes[2]) * rig.distance;
        if (glm::distance(rig.collider.slide(chord, dragMargin * rig.distance), chord) > 1e-6 * glm::length(chord))
            return;
        scene = turned;
    }
}

void look(Scene& scene, glm::dvec2 degrees) {
    const glm::dvec3 toEye = Camera::of(scene).axes[2];
    turn(scene, degrees);
    Camera camera = Camera::of(scene);
    camera.shift(toEye - camera.axes[2]);
    camera.writeTo(scene);
}

void pan(Scene& scene, ScreenPoint by) {
    Camera camera = Camera::of(scene);
    if (capabilityOf<CameraCollision>(scene) != nullptr) {
        const CollidingCamera rig(scene);
        camera.moveEye(rig.collider.slide(camera.offsetAt(-by) * rig.distance, dragMargin * rig.distance),
                       rig.collider.unit);
    } else {
        camera.shift(camera.offsetAt(-by));
    }
    camera.writeTo(scene);
}

void dolly(Scene& scene, ScreenPoint point, double octaves) {
    if (capabilityOf<CameraCollision>(scene) == nullptr) {
        Camera camera = Camera::of(scene);
        camera.dolly(FloatExp::exp2(-octaves), point);
        return camera.writeTo(scene);
    }
    CollidingCamera rig(scene);
    const double factor = std::exp2(-octaves);
    const glm::dvec3 ahead = -rig.camera.axes[2];
    const glm::dvec3 inTargetPlane = ahead + rig.camera.offsetAt(point);
    const glm::dvec3 direction = glm::normalize(inTargetPlane);
    const glm::dvec3 aim = (octaves > 0 ? aimAt(rig, direction) : std::nullopt).value_or(inTargetPlane);
    // The aimed point is steered towards the cursor, or it would slip out of the narrowing cone.
    const glm::dvec3 along = direction * glm::dot(aim, direction);
    const glm::dvec3 wanted = aim - factor * (along + factor * (aim - along));
    const glm::dvec3 position = rig.collider.slide(wanted, octaves > 0 ? 0 : dragMargin);

    const double toAim = std::max(glm::dot(aim - position, ahead), 1e-9);
    const double kept = toAim / std::max(glm::dot(aim, ahead), 1e-9);
    const double fraction = 1 - std::exp2(-2 * std::abs(octaves));
    const double distance = geometricLerp(kept, toAim, fraction);
    rig.end(scene, position,
            std::max(distance,
                     std::min(rig.clearanceAt(position), aim == inTargetPlane ? 1e6 : rig.collider.minClearance)));
}

void fly(Scene& scene, const glm::dvec3& heading, double seconds) {
    if (capabilityOf<CameraCollision>(scene) == nullptr) {
        Camera camera = Camera::of(scene);
        camera.shift(camera.axes * heading * (distancesPerSecond * seconds));
        return camera.writeTo(scene);
    }
    CollidingCamera rig(scene);
    const glm::dvec3 velocity = rig.camera.axes * heading;
    // Flight is faster along a surface than towards it. In open space it is capped, so that the viewer can follow.
    const double speed = std::min(rig.clearanceAt({}) * std::sqrt(rig.roomTowards(glm::normalize(velocity))),
                                  std::max(rig.clearanceAt({}), 0.6));
    // The minimum margin keeps a long frame from ending on the surface.
    const glm::dvec3 position =
        rig.collider.slide(velocity * (speed * clearancesPerSecond * seconds), rig.clearanceAt({}) / 4);
    const double clearance = rig.clearanceAt(position);
    const double toTarget = std::max(1 + glm::dot(position, rig.camera.axes[2]), 0.25);
    const double room = std::max(rig.roomTowards(-rig.camera.axes[2]), usualTargetClearances);
    // Beside a surface, the target stays far away if the view ahead is open, or else fog would hide that view.
    const double fitting = std::clamp(
        toTarget, std::max(minTargetClearances * clearance, std::min(room / 3 * clearance, 1.0)), room * clearance);
    rig.end(scene, position, geometricLerp(toTarget, fitting, 1 - std::exp(-6 * seconds)));
}

}  // namespace descant::flight
