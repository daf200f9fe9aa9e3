// Composites the rasterised primitives over the background. The output's alpha is their coverage.

#define INLINE
#include "drawing/primitive.glsl"

uniform sampler2D layers;
uniform sampler2D coverageMap;
uniform vec3 background;

out vec4 colour;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec4 coverage = texelFetch(coverageMap, pixel, 0);
    colour = vec4(clamp(compositeOver(background, texelFetch(layers, pixel, 0), coverage.r + coverage.a), 0.0, 1.0),
                  min(coverage.r + coverage.a, 1.0));
}
