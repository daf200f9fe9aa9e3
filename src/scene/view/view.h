#pragma once

#include <glm/mat2x2.hpp>
#include <glm/vec2.hpp>
#include <glm/vec4.hpp>

#include "math/big_float.h"
#include "math/size.h"
#include "scene/scene.h"

namespace descant {

/// The 2D view of a scene, and conversions between pixels, positions in the picture and points of the fractal's plane.

/// A position in a picture: (0, 0) is its centre, y is 1 at its top edge, and x grows rightwards at the same scale.
using ScreenPoint = glm::dvec2;

/// Converts pixel coordinates, measured from the picture's top left corner, to a ScreenPoint. `pixelAt` is the inverse.
inline ScreenPoint screenPointAt(glm::dvec2 pixel, Size size) {
    return ScreenPoint(2 * pixel.x - size.width, size.height - 2 * pixel.y) / static_cast<double>(size.height);
}
glm::dvec2 pixelAt(ScreenPoint screenPoint, Size size);

/// The matrix of an anticlockwise rotation.
glm::dmat2 rotation(double degrees);
/// Formats a coordinate, clamped to -1e6 to 1e6, with `spare` decimal digits from the first of `resolution` onwards.
std::string coordinateText(const BigFloat& value, FloatExp resolution, int spare);
/// Clamps a radius or a camera distance to its limits, 1e-1000000 and 1e6.
FloatExp clampedLength(FloatExp length);

/// A scene's 2D view, with an arbitrary-precision centre. The ScreenPoint p shows centre + radius * shape * p.
struct View {
    /// The digits kept beyond the radius, so that a long zoom does not drift from its target.
    static constexpr int spareDigits = 18;

    BigComplex centre;
    FloatExp radius;      ///< Half the picture's height, in the fractal's plane.
    glm::dmat2 shape{1};  ///< Rotation, stretch and mirror. It preserves areas.
    double stretch = 1;   ///< The largest factor by which `shape` lengthens or shortens a vector.

    /// A family with only a 3D camera gets a fixed view of radius 1 about the origin.
    static View of(const Scene& scene);
    /// Stores only the centre and the radius, with as many digits as the zoom needs. Turns `view.fit` off.
    void writeTo(Scene& scene) const;

    /// `pointAt` gives the point of the plane seen at `screenPoint`, and `offsetAt` its offset from the centre.
    [[nodiscard]] ComplexExp offsetAt(ScreenPoint screenPoint) const;
    [[nodiscard]] BigComplex pointAt(ScreenPoint screenPoint) const;
    /// The inverse of `pointAt`. A very distant point gives a large but finite result.
    [[nodiscard]] ScreenPoint screenPointOf(const BigComplex& point) const;

    /// Formats a point as a value of types::point, with `spare` digits beyond the radius.
    [[nodiscard]] Value pointValue(const BigComplex& point, int spare = spareDigits) const;

    /// Multiplies the radius, within its limits. The point seen at `fixed` stays there on screen.
    void zoom(FloatExp factor, ScreenPoint fixed);
    /// Moves the view so that `point` appears at `screenPoint`.
    void place(const BigComplex& point, ScreenPoint screenPoint);

    /// The precision, in bits, that points in this view need.
    [[nodiscard]] long bits() const;
};

/// Parses the first two parts of a types::point value, which must not be empty, keeping all digits and at least `bits`.
BigComplex pointOf(const Value& value, long bits);

/// The four amounts of `view.warp` (swell, swirl, rings and waves), or zeros if the family has no such parameter.
glm::dvec4 warpOf(const Scene& scene);

bool hasMusicPoint(const Scene& scene);  ///< True if music.point is set.
/// The point whose orbit is shown: music.point, or else the centre of the view, or x and y of the camera's target.
Value chosenPoint(const Scene& scene);

}  // namespace descant
