// Turns the sums of the samples so far into the picture.

#include "solids/uniforms.glsl"

uniform sampler2D sums;

out vec4 colour;

void main() {
    vec3 mean = texelFetch(sums, ivec2(gl_FragCoord.xy), 0).rgb / float(sampleNumber + 1);
    colour = vec4(dithered(clamp(mean, 0.0, 1.0), pixelNoise(pixelInPicture(), setting.seed)) / 255.0, 1.0);
}
