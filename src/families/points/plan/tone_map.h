#pragma once

#include "render/colour/glsl_as_cpp.h"

namespace descant::points {

namespace glsl {

using namespace descant::glsl;

#include "shaders/points/tone.glsl"

/// The tone map shader compiled as C++. GLSL has no const methods, so this is a mutable view of constant data.
struct Painter {
    const ToneMapUniforms& tone;
    const vec4* palette;
    const float* exponents;

#include "shaders/common/colour.glsl"

#include "shaders/points/paint.glsl"
};

}  // namespace glsl

using glsl::Painter, glsl::ToneMapUniforms;

/// The mean and standard deviation, over occupied cells, of log2 of the fraction of all points that land in a cell.
struct Densities {
    double usual = 0;
    double spread = 0;
};

/// Returns the tone map for a single point, without the picture's layout. Divide `hitScale` by the points plotted.
ToneMapUniforms toneOf(const Scene& scene, Densities densities);

}  // namespace descant::points
