#pragma once

#include "render/colour/glsl_as_cpp.h"

namespace descant::points {

namespace glsl {

using namespace descant::glsl;

#include "shaders/points/tone.glsl"

/// GLSL has no const member functions, so they are members of this view of constant data.
struct Painter {
    const ToneMapUniforms& tone;
    const vec4* palette;
    const float* exponents;

#include "shaders/common/colour.glsl"

#include "shaders/points/paint.glsl"
};

}  // namespace glsl

using glsl::Painter, glsl::ToneMapUniforms;

/// What a survey has found of the density, as log2 of the share of all points that a cell gets.
struct Densities {
    double usual = 0;
    double spread = 0;
};

/// All but the picture's shape, for a count of one point: divide `perHit` by the points plotted.
ToneMapUniforms toneOf(const Scene& scene, Densities densities);

}  // namespace descant::points
