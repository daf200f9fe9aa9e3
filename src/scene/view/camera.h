#pragma once

#include <array>
#include <glm/mat3x3.hpp>
#include <optional>

#include "scene/view/view.h"

namespace descant {

namespace params {

extern const Parameter cameraTarget;
extern const Parameter cameraDistance;
extern const Parameter cameraYaw;
extern const Parameter cameraPitch;
extern const Parameter cameraRoll;
extern const Parameter cameraFov;
extern const Parameter cameraUp;

}  // namespace params

using BigPoint = std::array<BigFloat, 3>;

glm::dvec3 toDoubles(const BigPoint& point);

/// Rightwards, upwards and backwards, for a camera of this scene that is not rolled.
glm::dmat3 axesAt(const Scene& scene, double yaw, double pitch);

/// A scene's 3D camera as numbers. The eye is at target + distance * axes[2].
struct Camera {
    BigPoint target;
    FloatExp distance;
    glm::dmat3 axes{1};  ///< Rightwards, upwards, and back from the picture.
    double focal = 1;    ///< From the eye to the picture, in half heights of it.

    static Camera of(const Scene& scene);
    /// Stores the target and the distance, with as many digits as the depth needs.
    void writeTo(Scene& scene) const;

    /// Moves the target, and the eye with it. `by` is in distances.
    void shift(const glm::dvec3& by);
    /// The same, in lengths of `unit`.
    void moveEye(const glm::dvec3& by, FloatExp unit);
    /// Sets the distance, within its limits, and leaves the eye where it is.
    void pullTargetTo(FloatExp newDistance);
    /// Multiplies the distance, within its limits, and keeps what is seen at `fixed`, level with the target, in place.
    void approach(FloatExp factor, ScreenPoint fixed);

    [[nodiscard]] BigPoint eye() const;
    /// Half the picture's height, level with the target.
    [[nodiscard]] FloatExp radius() const { return distance / focal; }
    /// From the target to what is seen at `spot`, level with the target. In distances.
    [[nodiscard]] glm::dvec3 offsetAt(ScreenPoint spot) const { return axes * glm::dvec3(spot / focal, 0); }
    /// A point as seen from the eye, along the axes and in distances. z is negative in front.
    [[nodiscard]] glm::dvec3 seen(const glm::dvec3& point) const;
    /// Nothing if the point is behind the eye.
    [[nodiscard]] std::optional<ScreenPoint> spotOf(const glm::dvec3& point) const;

    /// The precision that points near the target need.
    [[nodiscard]] long bits() const;
};

}  // namespace descant
