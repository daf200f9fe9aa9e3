#pragma once

#include <glm/mat2x2.hpp>
#include <glm/vec2.hpp>
#include <glm/vec4.hpp>

#include "math/big_float.h"
#include "math/size.h"
#include "scene/scene.h"

namespace descant {

/// A place in a picture: (0, 0) is its centre, y is 1 at its top edge, and x grows rightwards at the same scale.
using ScreenPoint = glm::dvec2;

/// The spot at `pixel`, which is measured from the picture's top left corner.
inline ScreenPoint spotAt(glm::dvec2 pixel, Size size) {
    return ScreenPoint(2 * pixel.x - size.width, size.height - 2 * pixel.y) / static_cast<double>(size.height);
}
glm::dvec2 pixelAt(ScreenPoint spot, Size size);

/// Anticlockwise.
glm::dmat2 rotation(double degrees);
/// Decimal text within a coordinate's limits, with `spare` digits beyond `resolution`.
std::string coordinateText(const BigFloat& value, FloatExp resolution, int spare);
/// Within the limits of a radius or a distance.
FloatExp clampedLength(FloatExp length);

/// A scene's 2D view as numbers. The point at a spot is centre + radius * shape * spot.
struct View {
    /// Digits kept below the radius, so that a long dive does not drift from its target.
    static constexpr int spareDigits = 18;

    BigComplex centre;
    FloatExp radius;
    glm::dmat2 shape{1};  ///< Rotation, stretch and mirror; it keeps areas.
    double stretch = 1;   ///< The most that `shape` lengthens anything, and shortens anything.

    /// A family that is only seen through the camera has a view that never moves.
    static View of(const Scene& scene);
    /// Stores the centre and the radius, with as many digits as the depth needs.
    void writeTo(Scene& scene) const;

    [[nodiscard]] ComplexExp offsetAt(ScreenPoint spot) const;
    [[nodiscard]] BigComplex pointAt(ScreenPoint spot) const;
    /// Far-off points come back at a large, finite distance.
    [[nodiscard]] ScreenPoint spotOf(const BigComplex& point) const;

    /// A Point value with this many digits beyond the radius.
    [[nodiscard]] Value pointValue(const BigComplex& point, int spare = spareDigits) const;

    /// Multiplies the radius, within its limits, and keeps the point at `fixed` where it is.
    void zoom(FloatExp factor, ScreenPoint fixed);
    /// Moves the view so that `point` lies at `spot`.
    void place(const BigComplex& point, ScreenPoint spot);

    /// The precision that points in this view need.
    [[nodiscard]] long bits() const;
};

/// A Point value with every digit, and at least `bits` of precision.
BigComplex pointOf(const Value& value, long bits);

/// `view.warp`, or zeros in a family without it.
glm::dvec4 warpOf(const Scene& scene);

/// The point whose orbit is shown: music.point, or else the centre of the view, or x and y of the camera's target.
Value chosenPoint(const Scene& scene);

}  // namespace descant
