#pragma once

#include <span>

#include "families/solids/local_geometry.h"
#include "render/renderer.h"

namespace descant::solids {

/// Everything that either engine needs to render one picture of a solid. It is quick to make at any practical zoom.
struct Plan {
    explicit Plan(const RenderRequest& request);

    LocalGeometry geometry;  ///< Here all of its uniforms are set, including the camera and the lighting.
    glsl::Palette palette{};
    bool raw;
    bool needsDoubles = false;
    RenderStatus status;          ///< Only the note and the warning are set.
    double distancesPerUnit = 1;  ///< One shader unit divided by the camera's distance.
};

/// Converts depths in shader units to float32 multiples of the camera's distance, with infinity for a miss.
RawValues rawDepths(std::vector<float> depths, double distancesPerUnit);

}  // namespace descant::solids
