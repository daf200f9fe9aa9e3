// Code shared by the two shaders that generate points. Each invocation advances one particle by a few steps.

layout(local_size_x = 64) in;

#include "common/range.glsl"
#include "points/tone_map_uniforms.glsl"

// Each cell has two entries: its hit count and its sum of palette indices. They are gathered before they overflow.
layout(std430, binding = 1) buffer Bins {
    uint bins[];
};

uniform ivec2 bandSize;
uniform int firstRow;

uniform uint waveSeed;
uniform int particleCount;
uniform int firstStep;
uniform int endStep;
uniform int commonSteps;  // Every particle runs up to this step.
uniform int longParticles;  // Only this many particles run beyond it.

// PCG's 32-bit hash.
uint pcgHash(uint bits) {
    bits = bits * 747796405u + 2891336453u;
    bits = ((bits >> ((bits >> 28u) + 4u)) ^ bits) * 277803737u;
    return (bits >> 22u) ^ bits;
}

// Returns random bits that do not depend on how the steps are divided into passes.
uint noiseAt(uint particleSeed, int step) {
    return pcgHash(particleSeed ^ pcgHash(uint(step) + waveSeed));
}

int endOf(int particle) {
    return particle < longParticles ? endStep : min(endStep, commonSteps);
}

// Counts a point. `projected` is its position in the whole picture's cells, in homogeneous coordinates.
void plot(vec3 projected, float paletteIndex) {
    // As unsigned bits, negative numbers, NaN and infinity are all above any positive limit.
    const uint smallestNormal = 0x00800000u;
    if (floatBitsToUint(projected.z) - smallestNormal >= floatBitsToUint(1e37) - smallestNormal) return;
    vec2 position = projected.xy / projected.z - vec2(0.0, float(firstRow));
    if (any(greaterThanEqual(floatBitsToUint(position), floatBitsToUint(vec2(bandSize))))) return;
    int cell = 2 * (int(position.y) * bandSize.x + int(position.x));
    atomicAdd(bins[cell], 1u);
    atomicAdd(bins[cell + 1],
              isSmallerThan(paletteIndex, 1e38) ? uint(clamp(paletteIndex, 0.0, 1.0) * paletteSteps + 0.5) : 0u);
}
