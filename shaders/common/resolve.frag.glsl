// Divides the accumulated samples by their count, and encodes the mean as dithered sRGB.

#define NO_PALETTE
#include "common/colour.glsl"

uniform sampler2D sums;
uniform ivec2 bandCorner;  // The band's top left pixel in the whole picture.
uniform int samples;
uniform uint seed;

out vec4 colour;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec3 mean = texelFetch(sums, pixel, 0).rgb / float(samples);
    colour = vec4(dithered(clamp(mean, 0.0, 1.0), pixelNoise(pixel + bandCorner, seed)) / 255.0, 1.0);
}
