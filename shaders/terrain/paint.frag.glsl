// Shades one sample of mountains, or of clouds if CLOUDS is 1. Additive blending sums the samples.

#include "common/palette.glsl"
#include "terrain/types.glsl"

layout(std140) uniform UniformsBlock { Uniforms uniforms; };
layout(std140) uniform PaletteBlock { vec4 palette[paletteLength]; };

uniform ivec2 bandCorner;
uniform int sampleNumber;
uniform sampler2D coarseTile;
uniform sampler2D fineTile;

// The shader interpolates heights itself, because hardware filtering has too few steps between texels for gradients.
vec4 cornersAt(int layer, ivec2 cell) {
    if (layer == 0) return textureGather(coarseTile, vec2((cell & (coarseSide - 1)) + 1) / float(coarseSide));
    return textureGather(fineTile, vec2((cell & (fineSide - 1)) + 1) / float(fineSide));
}

#include "common/colour.glsl"
#include "common/ray.glsl"
#include "common/sky.glsl"
#include "terrain/heightfield.glsl"
#include "terrain/mountains.glsl"
#include "terrain/clouds.glsl"

out vec4 colour;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy) + bandCorner;
#if CLOUDS
    colour = vec4(cloudsAt(pixel, sampleNumber), 1.0);
#else
    colour = vec4(mountainsAlong(rayOf(pixel, sampleNumber)), 1.0);
#endif
}
