#include "families/common/camera_moves.h"

#include <glm/glm.hpp>

#include "families/family.h"
#include "scene/types/exact.h"
#include "scene/view/camera.h"

namespace descant::flight {
namespace {

constexpr double distancesPerSecond = 0.6;
constexpr double clearancesPerSecond = 1.2;
/// The target's distance is kept between the first two of these multiples of the eye's clearance (its distance from the
/// nearest surface). It may reach the third where the way ahead is open.
constexpr double nearestTarget = 1.2;
constexpr double usualTarget = 4;
constexpr double furthestLook = 16;
/// How close a drag may bring the eye to a surface, as a fraction of the camera's distance.
constexpr double dragMargin = 0.04;
constexpr double degreesPerOrbitStep = 4;
/// The sine of the largest angle between the cursor and the surface point that the mouse wheel moves towards.
constexpr double widestAim = 0.8;

/// A camera together with its scene's Collider. Lengths are in the collider's units.
struct Craft {
    explicit Craft(const Scene& scene)
        : camera(Camera::of(scene)),
          walls(familyOf(scene).walls(scene)),
          distance((camera.distance / walls.unit).toDouble()) {}

    /// The distance to the nearest surface. Inside the solid, a value based on the target's distance is used instead.
    [[nodiscard]] double clearanceAt(const glm::dvec3& place) const {
        const double apart = walls.clearanceAt(place);
        return std::max(apart > 0 ? apart : 1 / nearestTarget, walls.closest);
    }

    /// The free distance in a direction, as a multiple of the eye's clearance.
    [[nodiscard]] double roomTowards(const glm::dvec3& direction) const {
        const auto wall = walls.pick(direction, 1 / furthestLook);
        if (walls.clearanceAt({}) <= 0) return 1;
        return wall ? std::clamp(glm::length(*wall) / clearanceAt({}), 1.0, furthestLook) : furthestLook;
    }

    void end(Scene& scene, const glm::dvec3& place, double newDistance) {
        // The distance is set before the move, so that the new target gets the precision that the new distance needs.
        camera.pullTargetTo(walls.unit * newDistance);
        camera.moveEye(place, walls.unit);
        camera.writeTo(scene);
    }

    Camera camera;
    Collider walls;
    double distance;
};

double blendByRatio(double from, double to, double share) {
    return from * std::pow(to / from, share);
}

void turn(Scene& scene, glm::dvec2 degrees) {
    degrees = rotation(scene[params::cameraRoll].asReal()) * degrees;
    const double pitch = scene[params::cameraPitch].asReal();
    const double furthest = std::max(std::abs(pitch), 90.0);
    scene.set(params::cameraYaw, roundedValue(std::remainder(scene[params::cameraYaw].asReal() - degrees.x, 360), 3));
    scene.set(params::cameraPitch, roundedValue(std::clamp(pitch - degrees.y, -furthest, furthest), 3));
}

/// Finds the surface under the cursor. Fractals are full of holes, so a near surface just beside the cursor beats a far
/// one seen through a hole. Over open sky it takes the surface nearest the cursor, so the wheel does not miss the
/// solid.
std::optional<glm::dvec3> aimAt(const Craft& craft, const glm::dvec3& direction) {
    std::optional<glm::dvec3> aim;
    for (const double width : {0.004, 0.012, 0.03}) {
        const auto found = craft.walls.pick(direction, width / craft.camera.focal);
        if (found && (!aim || 1.5 * glm::length(*found) < glm::length(*aim))) aim = found;
    }
    double cone = 0.05 / craft.camera.focal;
    while (!aim && cone < widestAim) {
        aim = craft.walls.pick(direction, cone);
        cone *= 1.5;
    }
    return aim;
}

}  // namespace

void orbit(Scene& scene, glm::dvec2 degrees) {
    if (!familyOf(scene).walls) return turn(scene, degrees);
    const Scene start = scene;
    const double steps = std::ceil(glm::length(degrees) / degreesPerOrbitStep);
    for (int step = 1; step <= steps; ++step) {
        const Craft craft(scene);
        Scene turned = start;
        turn(turned, degrees * (step / steps));
        const glm::dvec3 chord = (Camera::of(turned).axes[2] - craft.camera.axes[2]) * craft.distance;
        if (glm::distance(craft.walls.slide(chord, dragMargin * craft.distance), chord) > 1e-6 * glm::length(chord))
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
    if (familyOf(scene).walls) {
        const Craft craft(scene);
        camera.moveEye(craft.walls.slide(camera.offsetAt(-by) * craft.distance, dragMargin * craft.distance),
                       craft.walls.unit);
    } else {
        camera.shift(camera.offsetAt(-by));
    }
    camera.writeTo(scene);
}

void approach(Scene& scene, ScreenPoint spot, double octaves) {
    if (!familyOf(scene).walls) {
        Camera camera = Camera::of(scene);
        camera.approach(FloatExp::exp2(-octaves), spot);
        return camera.writeTo(scene);
    }
    Craft craft(scene);
    const double factor = std::exp2(-octaves);
    const glm::dvec3 ahead = -craft.camera.axes[2];
    const glm::dvec3 level = ahead + craft.camera.offsetAt(spot);
    const glm::dvec3 direction = glm::normalize(level);
    const glm::dvec3 aim = (octaves > 0 ? aimAt(craft, direction) : std::nullopt).value_or(level);
    // The aimed point is steered towards the cursor, or it would slip out of the narrowing cone.
    const glm::dvec3 along = direction * glm::dot(aim, direction);
    const glm::dvec3 wanted = aim - factor * (along + factor * (aim - along));
    const glm::dvec3 place = craft.walls.slide(wanted, octaves > 0 ? 0 : dragMargin);

    const double toAim = std::max(glm::dot(aim - place, ahead), 1e-9);
    const double kept = toAim / std::max(glm::dot(aim, ahead), 1e-9);
    const double share = 1 - std::exp2(-2 * std::abs(octaves));
    const double distance = blendByRatio(kept, toAim, share);
    craft.end(scene, place,
              std::max(distance, std::min(craft.clearanceAt(place), aim == level ? 1e6 : craft.walls.closest)));
}

void fly(Scene& scene, const glm::dvec3& heading, double seconds) {
    if (!familyOf(scene).walls) {
        Camera camera = Camera::of(scene);
        camera.shift(camera.axes * heading * (distancesPerSecond * seconds));
        return camera.writeTo(scene);
    }
    Craft craft(scene);
    const glm::dvec3 way = craft.camera.axes * heading;
    // Flight is faster along a surface than towards it. In open space it is capped, so that the viewer can follow.
    const double speed = std::min(craft.clearanceAt({}) * std::sqrt(craft.roomTowards(glm::normalize(way))),
                                  std::max(craft.clearanceAt({}), 0.6));
    // The minimum margin keeps a long frame from ending on the surface.
    const glm::dvec3 place =
        craft.walls.slide(way * (speed * clearancesPerSecond * seconds), craft.clearanceAt({}) / 4);
    const double clearance = craft.clearanceAt(place);
    const double toTarget = std::max(1 + glm::dot(place, craft.camera.axes[2]), 0.25);
    const double room = std::max(craft.roomTowards(-craft.camera.axes[2]), usualTarget);
    // Beside a surface, the target stays far away if the view ahead is open, or else fog would hide that view.
    const double fitting = std::clamp(
        toTarget, std::max(nearestTarget * clearance, std::min(room / 3 * clearance, 1.0)), room * clearance);
    craft.end(scene, place, blendByRatio(toTarget, fitting, 1 - std::exp(-6 * seconds)));
}

}  // namespace descant::flight
