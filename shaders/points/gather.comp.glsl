// Adds the 32-bit bins to the 64-bit totals, and tone maps the picture if asked to. Each invocation is one pixel.

layout(local_size_x = 8, local_size_y = 8) in;

#include "common/palette.glsl"
#include "points/tone_map_uniforms.glsl"

layout(std430, binding = 0) readonly buffer Shading {
    ToneMapUniforms tone;
    vec4 palette[paletteLength];
    float exponents[];
};
layout(std430, binding = 1) buffer Bins {
    uvec2 bins[];
};
layout(std430, binding = 2) buffer Totals {
    uvec4 totals[];  // The hit count and the sum of palette indices, each as a low and a high word.
};
layout(binding = 0, rgba8) writeonly uniform image2D picture;

uniform ivec2 bandSize;  // In pixels.
uniform int toneMaps;

#include "common/colour.glsl"

#include "points/tone_map.glsl"

uvec4 gathered(int cell) {
    uvec4 total = totals[cell];
    uvec2 bin = bins[cell];
    if (bin.x == 0u) return total;
    uvec2 carry;
    total.xz = uaddCarry(total.xz, bin, carry);
    total.yw += carry;
    totals[cell] = total;
    bins[cell] = uvec2(0u);
    return total;
}

void main() {
    ivec2 pixel = ivec2(gl_GlobalInvocationID.xy);
    if (any(greaterThanEqual(pixel, bandSize))) return;
    float brightness = 0.0;
    float weightedIndex = 0.0;
    for (int part = 0; part < tone.supersampling * tone.supersampling; ++part) {
        ivec2 cell = pixel * tone.supersampling + ivec2(part % tone.supersampling, part / tone.supersampling);
        uvec4 total = gathered(cell.y * bandSize.x * tone.supersampling + cell.x);
        vec2 sums = vec2(total.xz) + vec2(total.yw) * 4294967296.0;
        if (toneMaps == 0 || sums.x == 0.0) continue;
        float each = brightnessOf(sums.x);
        brightness += each;
        weightedIndex += each * sums.y / (sums.x * paletteSteps);
    }
    if (toneMaps == 0) return;
    imageStore(picture, pixel,
               vec4(displayColour(brightness, weightedIndex, pixel + ivec2(0, tone.firstRow)) / 255.0, 1.0));
}
