#pragma once

#include "families/solids/setting.h"
#include "scene/camera.h"

namespace descant::solids {

/// A solid as it lies around the eye, whatever the picture or its light.
struct Site {
    explicit Site(const Scene& scene);

    int shape;
    Camera camera;
    Wide unit;          ///< The shaders' length of 1.
    Setting setting{};  ///< All that distances need.
    bool isInside = false;
};

/// No part of the solid is further from the origin.
double boundOf(const Scene& scene);

/// Of a formula: the smallest detail that floats resolve, in the scene's lengths.
double finestInFloats(const Site& site);

}  // namespace descant::solids
