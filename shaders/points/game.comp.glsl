// The chaos game. Each point of the whole attractor is plotted in one visible piece, chosen at random by weight.

#include "points/plot.glsl"

// A map or a piece, with its bin in an alias table.
struct Entry {
    vec4 rows[3];
    float paletteBase;  // A point's palette index t becomes paletteBase + retained * t.
    float retained;
    uint threshold;
    uint alias;
};

layout(std430, binding = 2) readonly buffer Entries {
    Entry entries[];  // The maps, and then the pieces.
};
layout(std430, binding = 3) buffer Particles {
    vec4 particles[];
};

uniform uint mapCount;
uniform uint pieceCount;

// Samples an alias table. The product's high word picks the bin, and its low word is a second uniform number.
Entry sampleEntry(uint noise, uint first, uint count) {
    uint index;
    uint rest;
    umulExtended(noise, count, index, rest);
    return entries[first + (rest < entries[first + index].threshold ? index : entries[first + index].alias)];
}

vec4 applied(Entry entry, vec4 point) {
    vec4 position = vec4(point.xyz, 1.0);
    return vec4(dot(entry.rows[0], position), dot(entry.rows[1], position), dot(entry.rows[2], position),
                entry.paletteBase + entry.retained * point.w);
}

void main() {
    int particle = int(gl_GlobalInvocationID.x);
    if (particle >= particleCount) return;
    uint particleSeed = pcgHash(uint(particle) ^ pcgHash(waveSeed));
    vec4 point = particles[particle];
    for (int step = firstStep, end = endOf(particle); step < end; ++step) {
        uint noise = noiseAt(particleSeed, step);
        point = applied(sampleEntry(noise, 0u, mapCount), point);
        if (step < 0) continue;
        // Mix in the particle's seed again, or the whole picture would have only 2^32 different choices.
        vec4 projected = applied(sampleEntry(pcgHash(noise + particleSeed), mapCount, pieceCount), point);
        plot(projected.xyz, projected.w);
    }
    particles[particle] = point;
}
