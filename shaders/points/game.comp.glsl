// The chaos game. Each point of the whole attractor is plotted in one visible piece, chosen at random by weight.

#include "points/plot.glsl"

// A map or a piece, with its bin in an alias table.
struct Entry {
    vec4 rows[3];
    float tint;  // A point's palette index t becomes paletteBase + retained * t.
    float kept;
    uint keeps;
    uint other;
};

layout(std430, binding = 2) readonly buffer Entries {
    Entry entries[];  // The maps, and then the pieces.
};
layout(std430, binding = 3) buffer Players {
    vec4 players[];
};

uniform uint mapCount;
uniform uint pieceCount;

// Samples an alias table. The product's high word picks the bin, and its low word is a second uniform number.
Entry drawn(uint noise, uint first, uint count) {
    uint index;
    uint rest;
    umulExtended(noise, count, index, rest);
    return entries[first + (rest < entries[first + index].keeps ? index : entries[first + index].other)];
}

vec4 applied(Entry entry, vec4 point) {
    vec4 place = vec4(point.xyz, 1.0);
    return vec4(dot(entry.rows[0], place), dot(entry.rows[1], place), dot(entry.rows[2], place),
                entry.tint + entry.kept * point.w);
}

void main() {
    int runner = int(gl_GlobalInvocationID.x);
    if (runner >= runners) return;
    uint runnerKey = hashed(uint(runner) ^ hashed(key));
    vec4 point = players[runner];
    for (int step = firstStep, end = endOf(runner); step < end; ++step) {
        uint noise = noiseAt(runnerKey, step);
        point = applied(drawn(noise, 0u, mapCount), point);
        if (step < 0) continue;
        // Mix in the particle's seed again, or the whole picture would have only 2^32 different choices.
        vec4 seen = applied(drawn(hashed(noise + runnerKey), mapCount, pieceCount), point);
        plot(seen.xyz, seen.w);
    }
    players[runner] = point;
}
