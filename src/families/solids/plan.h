#pragma once

#include <span>

#include "families/solids/local_geometry.h"
#include "render/renderer.h"

namespace descant::solids {

/// All that an engine needs for one picture. It is quick to make, at any depth that flying reaches.
struct Plan {
    explicit Plan(const RenderRequest& request);

    LocalGeometry site;  ///< With the whole of its setting.
    glsl::Palette palette{};
    bool raw;
    bool needsDoubles = false;
    RenderStatus facts;  ///< Its note and its warning.
    double distancesPerUnit = 1;
};

/// The depths of a band as float32, in camera distances, with infinity where there is no hit.
RawValues rawDepths(std::vector<float> depths, double distancesPerUnit);

}  // namespace descant::solids
