// Shades one sample's hits. Additive blending sums the samples.

#include "solids/uniforms.glsl"
#include "common/sky.glsl"
#include "solids/paint.glsl"

uniform usampler2D hitData;

out vec4 colour;

void main() {
    Hit hit = unpackedHit(texelFetch(hitData, ivec2(gl_FragCoord.xy), 0));
    colour = vec4(colourOf(hit, rayOf(pixelInPicture(), sampleNumber)), 1.0);
}
