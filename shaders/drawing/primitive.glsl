// The analytic coverage and the colour of a stroke or a quad at a pixel. This file is also compiled as C++.

struct Primitive {
    vec4 position;  // Stroke: the two ends. Quad: the centre in xy, and the opacity in z.
    vec4 shape;  // Stroke: the two radii in xy, and the relief in z. Quad: half of each of two sides.
    vec4 colour;  // Linear RGB. w is 1 for a quad, and 0 for a stroke.
    vec4 farColour;  // The colour at a stroke's second end, or at the end of a quad's first side.
};

// The fraction of the interval of width `pixel` centred on `at` that lies within `range` of 0.
INLINE float overlap(float at, float pixel, float range) {
    return max(min(at + 0.5f * pixel, range) - max(at - 0.5f * pixel, -range), 0.0f) / pixel;
}

// The signed fraction of a square pixel that lies between its centre and a line at the distance `line`. `slant` holds
// the larger and the smaller component of the line's unit direction.
INLINE float coverageUpTo(float line, vec2 slant) {
    float range = min(abs(line), 0.5f * (slant.x + slant.y));
    float corner = max(range - 0.5f * (slant.x - slant.y), 0.0f);
    float fraction = (range - 0.5f * corner * corner / slant.y) / slant.x;
    return line < 0.0f ? -fraction : fraction;
}

// Shades a stroke as a tube. `radial` is the offset from the tube's axis, in radii.
INLINE vec3 litAsTube(vec3 colour, vec2 radial, float relief) {
    float lit = 0.75f * sqrt(max(1.0f - dot(radial, radial), 0.0f)) - 0.4f * radial.x - 0.53f * radial.y;
    float shine = max(lit, 0.0f) * max(lit, 0.0f);
    float glint = shine * shine * shine * shine;
    return mix(colour, colour * (0.12f + 1.05f * shine) + 0.3f * glint * glint * glint, relief);
}

// Returns the stroke's colour, with its coverage of the pixel in w. `quadAt` does the same for a quad.
INLINE vec4 strokeAt(Primitive primitive, vec2 pixel) {
    vec2 from = vec2(primitive.position.x, primitive.position.y);
    vec2 axis = vec2(primitive.position.z, primitive.position.w) - from;
    float perSquare = 1.0f / max(dot(axis, axis), 1e-12f);
    float fraction = clamp(dot(pixel - from, axis) * perSquare, 0.0f, 1.0f);
    vec2 offset = pixel - from - fraction * axis;
    float radius = mix(primitive.shape.x, primitive.shape.y, fraction);
    vec3 colour = mix(vec3(primitive.colour), vec3(primitive.farColour), fraction);
    // Only the offset across the stroke is used, so that consecutive strokes look like one tube.
    if (primitive.shape.z > 0.0f)
        colour =
            litAsTube(colour, (offset - axis * (dot(offset, axis) * perSquare)) / max(radius, 1.0f), primitive.shape.z);
    float dist = length(offset);
    vec2 direction = abs(fraction > 0.0f && fraction < 1.0f ? axis * sqrt(perSquare) : offset / max(dist, 1e-6f));
    vec2 slant = max(vec2(max(direction.x, direction.y), min(direction.x, direction.y)), vec2(0.7f, 1e-3f));
    return vec4(colour, coverageUpTo(dist + radius, slant) - coverageUpTo(dist - radius, slant));
}

INLINE vec4 quadAt(Primitive primitive, vec2 pixel) {
    vec4 sides = primitive.shape;
    float perArea = 1.0f / (sides.x * sides.w - sides.y * sides.z);
    vec2 first = vec2(sides.w, -sides.z) * perArea;
    vec2 second = vec2(-sides.y, sides.x) * perArea;
    vec2 offset = pixel - vec2(primitive.position.x, primitive.position.y);
    float across = dot(offset, first);
    float coverage = overlap(across, length(first), 1.0f) * overlap(dot(offset, second), length(second), 1.0f);
    return vec4(mix(vec3(primitive.colour), vec3(primitive.farColour), clamp(0.5f + 0.5f * across, 0.0f, 1.0f)),
                coverage * primitive.position.z);
}

// Blends the primitives over the background. `layers` is their premultiplied composite, and only decides the colour.
// `coverage` is the maximum over strokes, so that joints do not show, plus the sum over quads, so that seams do not.
INLINE vec3 compositeOver(vec3 background, vec4 layers, float coverage) {
    return mix(background, vec3(layers) / max(layers.w, 1e-20f), min(coverage, 1.0f));
}
