#pragma once

#include "render/colour/glsl_as_cpp.h"

/// The tone map, which turns a point cloud's hit counts into colours.
namespace descant::points {

namespace glsl {

using namespace descant::glsl;

#include "shaders/points/tone_map_uniforms.glsl"

/// The tone map shader compiled as C++. GLSL has no const methods, so this is a mutable view of constant data.
struct ToneMapper {
    const ToneMapUniforms& tone;
    const vec4* palette;
    const float* exponents;  ///< A bifurcation diagram's Lyapunov exponents; there are `tone.exponentCount`.

#include "shaders/common/colour.glsl"

#include "shaders/points/tone_map.glsl"
};

}  // namespace glsl

using glsl::ToneMapper, glsl::ToneMapUniforms;

/// The mean and standard deviation, over occupied cells, of log2 of the fraction of all points that land in a cell.
struct DensityStats {
    double log2Mean = 0;
    double log2Deviation = 0;
};

/// Returns the tone map, without sizes, `firstRow` or `exponentCount`. Divide `hitScale` by the points plotted.
ToneMapUniforms toneOf(const Scene& scene, DensityStats densityStats);

}  // namespace descant::points
