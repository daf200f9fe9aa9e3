// One pass of the escape-time kernel. Each invocation starts or resumes one pixel, and either finishes it or stores its
// state for the next pass. src/gpu/escape/kernel.cpp sets the macros that select the variant. Each variant supplies
// `begin`, `run` and `finishedSample`. Their `pixelOffset` is the offset from the origin, without `scaleExponent`.

layout(local_size_x = 64) in;

#include "formula/numbers.glsl"
#include "escape/picture.glsl"
#include "escape/queue.glsl"

// The most steps for a pixel in this pass. It keeps the pass within driver watchdogs and llvmpipe's limit on loops.
uniform int stepBudget;
uniform uint lastSlot;  // The index of the last state that the buffers hold.
uniform ivec2 pictureSize;
uniform complex centreOffset;
uniform complex axisX;
uniform complex axisY;
uniform int scaleExponent;

#include "escape/orbit.glsl"
#if CUSTOM
#include "escape/custom_direct.glsl"
#if !DIRECT
#include "escape/custom_perturbed.glsl"
#endif
#else
#include "escape/formula.glsl"
#if DIRECT
#include "escape/direct.glsl"
#else
#include "escape/perturbed.glsl"
#endif
#endif

layout(std430, binding = 2) readonly buffer Tiles { ivec2 tiles[]; };
layout(std430, binding = 3) readonly buffer Resumed { State resumed[]; };
layout(std430, binding = 4) writeonly buffer Unfinished { State unfinished[]; };

// Tiles are 32 pixels square. Each work group starts on an 8x8 square, whose orbits are alike. A grid pass has a
// list instead. A uniform decides that, so that the first drag does not wait for another kernel to compile.
ivec2 pixelOf(uint work) {
    if (isGridPass) return listedPixel(work);
    return tiles[work >> 10] + ivec2((work >> 3 & 24u) | (work & 7u), (work >> 5 & 24u) | (work >> 3 & 7u));
}

void main() {
    uint slot = gl_GlobalInvocationID.x;
    if (slot >= queue.resumed + queue.fresh) return;
    bool fresh = slot >= queue.resumed;
    if (fresh) {
        state = blankState();
        state.pixel = queue.firstFresh + slot - queue.resumed;
    } else {
        uint fromStart = queue.resumed - queue.resumedFromEnd;
        state = resumed[slot < fromStart ? slot : lastSlot - (slot - fromStart)];
    }
    ivec2 pixel = pixelOf(state.pixel);
    if (!isGridPass && any(greaterThanEqual(pixel, imageSize(sampleBuffer)))) return;

    ivec2 inPicture = pixel + corner;
    vec2 shift = sampleShift(inPicture, sampleNumber, uniforms.seed);
    complex point = complex(2 * inPicture + 1 - pictureSize) + complex(2.0 * shift);
#if WARPS
    vec2 scale = vec2(pictureSize.y, -pictureSize.y);
    point += complex(scale * warpAt(vec2(point) / scale, float(pictureSize.x) / scale.x));
#endif
    complex pixelOffset = centreOffset + (axisX * point.x - axisY * point.y) / real(pictureSize.y);
    if (fresh) begin(pixelOffset);
    uint steps = uint(stepBudget - run(pixelOffset, stepBudget));
    // Only one invocation in eight reports its steps, which reduces contention on the atomic counters.
    if ((slot & 7u) == 0u) {
        atomicAdd(queue.eighthOfSteps, steps);
        atomicMax(queue.longestInPass, steps);
    }

    if (state.mode < modeEnded) {
        bool atEnd = DIRECT == 0 && state.mode == modeFloatExp;
        unfinished[atEnd ? lastSlot - atomicAdd(queue.unfinishedFromEnd, 1u) : atomicAdd(queue.unfinished, 1u)] = state;
        return;
    }
    Sample result = finishedSample();
    if (sampleNumber == 0 && !isGridPass) {
        imageStore(sampleBuffer, pixel,
                   uvec4(result.count, floatBitsToUint(result.fraction), floatBitsToUint(result.detail)));
    }
#if WRITES_COLOUR
    accumulate(pixel, result);
#endif
}
