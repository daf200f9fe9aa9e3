// The images that the kernels draw into, and the accumulation of samples in them.

#include "common/palette.glsl"
#include "escape/choices.glsl"
#include "escape/colouring_uniforms.glsl"

// One buffer backs both blocks. The settings are read in the innermost loops, where a uniform block is quicker.
layout(std140, binding = 1) uniform ColouringSettings { ColouringUniforms uniforms; };
layout(std430, binding = 0) readonly buffer Colouring {
    ColouringUniforms beforePalette;
    vec4 palette[paletteLength];
};

layout(binding = 0, rgba32ui) uniform uimage2D sampleBuffer;  // Each pixel's first sample.
layout(binding = 1, rgba32f) uniform image2D sums;  // The sum of each pixel's samples, in linear RGB.
layout(binding = 2, rgba8) uniform image2D picture;
layout(binding = 3, rgba32ui) uniform uimage2D gridSamples;  // A grid pass has these in place of the first two.

uniform ivec2 corner;  // The top left pixel of this band, in the whole picture.
uniform int sampleNumber;
uniform bool isGridPass;

#include "common/colour.glsl"
#include "common/range.glsl"
#include "escape/sample.glsl"

#include "escape/colour.glsl"

void accumulate(ivec2 pixel, Sample value) {
    vec3 sum = clamp(colourOf(value), 0.0, uniforms.sampleCeiling);
    if (sampleNumber > 0) sum += imageLoad(sums, pixel).rgb;
    if (isGridPass) {
        imageStore(gridSamples, pixel,
                   uvec4(value.count, floatBitsToUint(value.fraction), floatBitsToUint(value.detail)));
    } else {
        imageStore(sums, pixel, vec4(sum, 0.0));
    }
    vec3 bytes = displayColour(min(sum / float(sampleNumber + 1), 1.0), pixel + corner);
    imageStore(picture, pixel, vec4(bytes / 255.0, 1.0));
}

#include "escape/pixel_list.glsl"
