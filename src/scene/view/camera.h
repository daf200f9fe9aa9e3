#pragma once

#include <array>
#include <glm/mat3x3.hpp>
#include <optional>

#include "scene/view/view.h"

namespace descant {

namespace params {

/// The camera of 3D scenes, and its parameters. Angles are in degrees, and lengths in the scene's units.
extern const Parameter cameraTarget;
extern const ParameterOf<std::string> cameraDistance;
extern const ParameterOf<double> cameraYaw;
extern const ParameterOf<double> cameraPitch;
extern const ParameterOf<double> cameraRoll;
extern const ParameterOf<double> cameraFov;
extern const ParameterOf<std::string> cameraUp;

}  // namespace params

/// A 3D point with arbitrary-precision coordinates.
using BigPoint = std::array<BigFloat, 3>;

glm::dvec3 toDoubles(const BigPoint& point);

/// The right, up and back vectors, as columns, for a yaw and pitch in degrees and no roll. It honours `camera.up`.
glm::dmat3 axesAt(const Scene& scene, double yaw, double pitch);

/// A scene's 3D orbit camera, with an arbitrary-precision target. The eye is at target + distance * axes[2]. The target
/// plane is the plane through the target that faces the eye.
struct Camera {
    BigPoint target;
    FloatExp distance;
    glm::dmat3 axes{1};  ///< The right, up and back vectors, as columns.
    double focal = 1;    ///< The focal length, in half heights of the picture: 1 / tan(fov / 2).

    static Camera of(const Scene& scene);
    /// Stores the target and the distance, with as many digits as the zoom needs, but no angles. Turns `view.fit` off.
    void writeTo(Scene& scene) const;

    /// Moves the target and the eye together. `by` is along the scene's axes, in units of `distance`.
    void shift(const glm::dvec3& by);
    /// Like `shift`, but `by` is in units of `unit`.
    void moveEye(const glm::dvec3& by, FloatExp unit);
    /// Sets the distance, clamped to 1e-1000000 to 1e6, by moving the target. The eye stays where it is.
    void setDistanceKeepingEye(FloatExp newDistance);
    /// Multiplies the distance, within its limits. The point of the target plane seen at `fixed` stays there on screen.
    void dolly(FloatExp factor, ScreenPoint fixed);

    [[nodiscard]] BigPoint eye() const;
    /// Half the picture's height, measured in the target plane.
    [[nodiscard]] FloatExp radius() const { return distance / focal; }
    /// The offset from the target to the point of the target plane seen at `screenPoint`, in units of `distance`.
    [[nodiscard]] glm::dvec3 offsetAt(ScreenPoint screenPoint) const {
        return axes * glm::dvec3(screenPoint / focal, 0);
    }
    /// Transforms a scene point to eye space, in units of `distance`. z is negative in front of the eye.
    [[nodiscard]] glm::dvec3 toEyeSpace(const glm::dvec3& point) const;
    /// Projects a scene point onto the picture. Returns nothing if the point is behind the eye.
    [[nodiscard]] std::optional<ScreenPoint> screenPointOf(const glm::dvec3& point) const;

    /// The precision, in bits, that points near the target need.
    [[nodiscard]] long bits() const;
};

}  // namespace descant
