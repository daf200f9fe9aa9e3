#pragma once

#include "families/solids/uniforms.h"
#include "scene/view/camera.h"

namespace descant::solids {

/// A solid described relative to the eye, so that floats suffice at any zoom. It has no picture size or lighting.
struct LocalGeometry {
    explicit LocalGeometry(const Scene& scene);

    int shape;  ///< One of the glsl::shape constants.
    Camera camera;
    FloatExp unit;          ///< The length, in scene units, of one shader unit, in which the shaders measure.
    Uniforms uniforms{};    ///< Only the members that the distance estimators need are set.
    bool isInside = false;  ///< True if the eye is inside the solid.
};

/// Returns the radius, in scene units, of a sphere about the origin that contains the solid.
double boundingRadiusOf(const Scene& scene);

/// Returns the smallest detail that floats resolve in a solid made by iterating a formula, in scene units.
double minDetailInFloats(const LocalGeometry& geometry);

}  // namespace descant::solids
