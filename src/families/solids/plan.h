#pragma once

#include "families/solids/local_geometry.h"
#include "render/renderer.h"

namespace descant::solids {

/// Everything that the CPU or the GPU needs to render one picture of a solid. It is quick to make at any usual zoom.
struct Plan {
    explicit Plan(const RenderRequest& request);

    LocalGeometry geometry;  ///< Here all of its uniforms are set, including the camera and the lighting.
    glsl::Palette palette{};
    bool raw;                     ///< True if depths are wanted instead of colours.
    bool needsDoubles = false;    ///< True if floats cannot resolve a pixel of a solid that iterates a formula.
    RenderStatus status;          ///< Only the note and the warning are set.
    double distancesPerUnit = 1;  ///< One shader unit (LocalGeometry::unit) divided by the camera's distance.
};

/// Converts depths in shader units to float32 multiples of the camera's distance. A miss (negative) becomes infinity.
RawValues rawDepths(std::vector<float> depths, double distancesPerUnit);

}  // namespace descant::solids
