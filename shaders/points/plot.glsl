// Code shared by the two shaders that generate points. Each invocation advances one particle by a few steps.

layout(local_size_x = 64) in;

#include "common/range.glsl"
#include "points/tone.glsl"

// Each cell has two entries: its hit count and its sum of palette indices. They are gathered before they overflow.
layout(std430, binding = 1) buffer Tallies {
    uint tallies[];
};

uniform ivec2 bandSize;
uniform int firstRow;

uniform uint key;
uniform int runners;
uniform int firstStep;
uniform int endStep;
uniform int stepsOfAll;  // Every particle runs up to this step.
uniform int longRunners;  // Only this many particles run beyond it.

// PCG's 32-bit hash.
uint hashed(uint bits) {
    bits = bits * 747796405u + 2891336453u;
    bits = ((bits >> ((bits >> 28u) + 4u)) ^ bits) * 277803737u;
    return (bits >> 22u) ^ bits;
}

// Returns random bits that do not depend on how the steps are divided into passes.
uint noiseAt(uint runnerKey, int step) {
    return hashed(runnerKey ^ hashed(uint(step) + key));
}

int endOf(int runner) {
    return runner < longRunners ? endStep : min(endStep, stepsOfAll);
}

// Counts a point. `projected` is its position in the whole picture's cells, in homogeneous coordinates.
void plot(vec3 seen, float tint) {
    // As unsigned bits, negative numbers, NaN and infinity are all above any positive limit.
    const uint smallestNormal = 0x00800000u;
    if (floatBitsToUint(seen.z) - smallestNormal >= floatBitsToUint(1e37) - smallestNormal) return;
    vec2 place = seen.xy / seen.z - vec2(0.0, float(firstRow));
    if (any(greaterThanEqual(floatBitsToUint(place), floatBitsToUint(vec2(bandSize))))) return;
    int cell = 2 * (int(place.y) * bandSize.x + int(place.x));
    atomicAdd(tallies[cell], 1u);
    atomicAdd(tallies[cell + 1], isSmallerThan(tint, 1e38) ? uint(clamp(tint, 0.0, 1.0) * tintSteps + 0.5) : 0u);
}
