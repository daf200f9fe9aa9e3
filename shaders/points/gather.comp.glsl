// Adds the 32-bit bins to the 64-bit totals, and tone maps the picture if asked to. Each invocation is one pixel.

layout(local_size_x = 8, local_size_y = 8) in;

#include "common/palette.glsl"
#include "points/tone.glsl"

layout(std430, binding = 0) readonly buffer Shading {
    ToneMapUniforms tone;
    vec4 palette[paletteLength];
    float exponents[];
};
layout(std430, binding = 1) buffer Tallies {
    uvec2 tallies[];
};
layout(std430, binding = 2) buffer Totals {
    uvec4 totals[];  // The hit count and the sum of palette indices, each as a low and a high word.
};
layout(binding = 0, rgba8) writeonly uniform image2D picture;

uniform ivec2 bandSize;  // In pixels.
uniform int paints;

#include "common/colour.glsl"

#include "points/paint.glsl"

uvec4 gathered(int cell) {
    uvec4 total = totals[cell];
    uvec2 tally = tallies[cell];
    if (tally.x == 0u) return total;
    uvec2 carry;
    total.xz = uaddCarry(total.xz, tally, carry);
    total.yw += carry;
    totals[cell] = total;
    tallies[cell] = uvec2(0u);
    return total;
}

void main() {
    ivec2 pixel = ivec2(gl_GlobalInvocationID.xy);
    if (any(greaterThanEqual(pixel, bandSize))) return;
    float light = 0.0;
    float tinted = 0.0;
    for (int part = 0; part < tone.fineness * tone.fineness; ++part) {
        ivec2 cell = pixel * tone.fineness + ivec2(part % tone.fineness, part / tone.fineness);
        uvec4 total = gathered(cell.y * bandSize.x * tone.fineness + cell.x);
        vec2 sums = vec2(total.xz) + vec2(total.yw) * 4294967296.0;
        if (paints == 0 || sums.x == 0.0) continue;
        float each = lightOf(sums.x);
        light += each;
        tinted += each * sums.y / (sums.x * tintSteps);
    }
    if (paints == 0) return;
    imageStore(picture, pixel, vec4(displayColour(light, tinted, pixel + ivec2(0, tone.firstRow)) / 255.0, 1.0));
}
