#pragma once

#include "families/solids/uniforms.h"
#include "scene/view/camera.h"

namespace descant::solids {

/// A solid described relative to the eye, so that floats suffice at any zoom. It has no picture size or lighting.
struct LocalGeometry {
    explicit LocalGeometry(const Scene& scene);

    int shape;  ///< One of the glsl::shape constants.
    Camera camera;
    FloatExp unit;          ///< The length of one shader unit, in scene units.
    Uniforms uniforms{};    ///< Only the members that the distance estimators need are set.
    bool isInside = false;  ///< True if the eye is inside the solid.
};

/// Returns the radius of a sphere about the origin that contains the solid.
double boundingRadiusOf(const Scene& scene);

/// Returns the smallest detail of a formula solid that floats resolve, in scene units.
double minDetailInFloats(const LocalGeometry& geometry);

}  // namespace descant::solids
