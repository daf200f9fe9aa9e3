// Composites the rasterised primitives over the background. The output's alpha is their coverage.

#define INLINE
#include "drawing/mark.glsl"

uniform sampler2D layers;
uniform sampler2D covers;
uniform vec3 background;

out vec4 colour;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec4 cover = texelFetch(covers, pixel, 0);
    colour = vec4(clamp(inkOver(background, texelFetch(layers, pixel, 0), cover.r + cover.a), 0.0, 1.0), min(cover.r + cover.a, 1.0));
}
