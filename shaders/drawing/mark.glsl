// How much of a pixel a stroke or a patch covers, and in what colour. This is also compiled as C++.

struct Mark {
    vec4 place;      // A stroke's two ends. A patch's centre, and its opacity.
    vec4 shape;      // A stroke's two radii, and its relief. Half of a patch's two sides.
    vec4 colour;     // w is 1 for a patch.
    vec4 farColour;  // At a stroke's second end, or at the end of a patch's first side.
};

// The share of a pixel's width, `pixel` wide around `at`, that lies within `reach` of 0.
INLINE float overlap(float at, float pixel, float reach) {
    return max(min(at + 0.5f * pixel, reach) - max(at - 0.5f * pixel, -reach), 0.0f) / pixel;
}

// The colour, and in w the share that is covered.
INLINE vec4 strokeAt(Mark mark, vec2 pixel) {
    vec2 from = vec2(mark.place.x, mark.place.y);
    vec2 way = vec2(mark.place.z, mark.place.w) - from;
    float perSquare = 1.0f / max(dot(way, way), 1e-12f);
    float share = clamp(dot(pixel - from, way) * perSquare, 0.0f, 1.0f);
    vec2 offset = pixel - from - share * way;
    float radius = mix(mark.shape.x, mark.shape.y, share);
    vec3 colour = mix(vec3(mark.colour), vec3(mark.farColour), share);
    if (mark.shape.z > 0.0f) {
        // By the offset across the stroke alone, so that strokes in a row make one tube.
        vec2 slope = (offset - way * (dot(offset, way) * perSquare)) / max(radius, 1.0f);
        float lit = 0.75f * sqrt(max(1.0f - dot(slope, slope), 0.0f)) - 0.4f * slope.x - 0.53f * slope.y;
        float shine = max(lit, 0.0f) * max(lit, 0.0f);
        float glint = shine * shine * shine * shine;
        colour = mix(colour, colour * (0.12f + 1.05f * shine) + 0.3f * glint * glint * glint, mark.shape.z);
    }
    return vec4(colour, overlap(length(offset), 1.0f, radius));
}

INLINE vec4 patchAt(Mark mark, vec2 pixel) {
    vec4 sides = mark.shape;
    float perArea = 1.0f / (sides.x * sides.w - sides.y * sides.z);
    vec2 first = vec2(sides.w, -sides.z) * perArea;
    vec2 second = vec2(-sides.y, sides.x) * perArea;
    vec2 offset = pixel - vec2(mark.place.x, mark.place.y);
    float across = dot(offset, first);
    float cover = overlap(across, length(first), 1.0f) * overlap(dot(offset, second), length(second), 1.0f);
    return vec4(mix(vec3(mark.colour), vec3(mark.farColour), clamp(0.5f + 0.5f * across, 0.0f, 1.0f)), cover * mark.place.z);
}

// Marks are laid over each other in `layers`, which only decides the colour. How much of the background they hide is
// the most of any stroke, so that joints do not show, plus the sum of the patches, so that seams do not.
INLINE vec3 inkOver(vec3 background, vec4 layers, float cover) {
    return mix(background, vec3(layers) / max(layers.w, 1e-20f), min(cover, 1.0f));
}
