// Colours each pixel's stored first sample again, without iterating.

layout(local_size_x = 8, local_size_y = 8) in;

#include "escape/picture.glsl"

void main() {
    ivec2 pixel = ivec2(gl_GlobalInvocationID.xy);
    if (any(greaterThanEqual(pixel, imageSize(picture)))) return;
    uvec4 stored = imageLoad(sampleBuffer, pixel);
    accumulate(pixel, Sample(stored.x, uintBitsToFloat(stored.y), uintBitsToFloat(stored.zw)));
}
