#pragma once

#include "families/solids/uniforms.h"
#include "scene/view/camera.h"

namespace descant::solids {

/// A solid as it lies around the eye, whatever the picture or its light.
struct LocalGeometry {
    explicit LocalGeometry(const Scene& scene);

    int shape;
    Camera camera;
    FloatExp unit;       ///< The shaders' length of 1.
    Uniforms setting{};  ///< All that distances need.
    bool isInside = false;
};

/// No part of the solid is further from the origin.
double boundOf(const Scene& scene);

/// Of a formula: the smallest detail that floats resolve, in the scene's lengths.
double finestInFloats(const LocalGeometry& site);

}  // namespace descant::solids
