// The first stage of a grid pass. It takes each pixel's sample from a kept picture, or else lists the pixel.

layout(local_size_x = 8, local_size_y = 8) in;

#include "escape/picture.glsl"

#include "escape/reuse.glsl"

// A kept picture. It begins with the members of a PixelMap, in src/render/grid/sample_grid.h.
struct Source {
    ivec2 byX;
    ivec2 byY;
    ivec2 offset;
    vec2 gradientFromX;
    vec2 gradientFromY;
    int shift;
    int limitHasRisen;
    int firstSpan;  // Where its rows are in `spans`.
    int rows;  // 0 if there is no such picture.
};

layout(std430, binding = 1) buffer Count { uint listed; };
layout(std430, binding = 2) readonly buffer Sources { Source sources[2]; };
// The columns of each row that have samples, from x up to y. This picture's rows come first.
layout(std430, binding = 3) readonly buffer Spans { ivec2 spans[]; };
layout(binding = 5, rgba32ui) readonly uniform uimage2D newerSamples;
layout(binding = 6, rgba32ui) readonly uniform uimage2D olderSamples;

uniform int firstRow;
uniform int endRow;

bool isInSpan(int x, ivec2 span) {
    return x >= span.x && x < span.y;
}

// Sets `value` and returns true if this source has a sample that the pixel can use.
bool find(int index, ivec2 pixel, inout Sample value) {
    Source source = sources[index];
    ivec2 scaled = source.byX * pixel.x + source.byY * pixel.y + source.offset;
    ivec2 earlier = scaled >> source.shift;
    if ((earlier << source.shift) != scaled || earlier.y < 0 || earlier.y >= source.rows) return false;
    if (!isInSpan(earlier.x, spans[source.firstSpan + earlier.y])) return false;
    uvec4 stored = index == 0 ? imageLoad(newerSamples, earlier) : imageLoad(olderSamples, earlier);
    value = reusedSample(Sample(stored.x, uintBitsToFloat(stored.y), uintBitsToFloat(stored.zw)), source.gradientFromX,
                         source.gradientFromY);
    return isReusable(value, source.limitHasRisen != 0);
}

void main() {
    ivec2 pixel = ivec2(gl_GlobalInvocationID.xy) + ivec2(0, firstRow);
    if (pixel.y >= endRow || !isInSpan(pixel.x, spans[pixel.y])) return;
    Sample value = Sample(undecided, 0.0, vec2(0.0));
    if (find(0, pixel, value) || find(1, pixel, value)) {
        accumulate(pixel, value);
    } else {
        listPixel(atomicAdd(listed, 1u), pixel);
    }
}
