// Computes one corner of a four-vertex strip that encloses a primitive. Each primitive is one instance.

layout(location = 0) in vec4 position;
layout(location = 1) in vec4 shape;
layout(location = 2) in vec4 colour;
layout(location = 3) in vec4 farColour;

uniform ivec2 bandCorner;
uniform ivec2 bandSize;

flat out mat4 parts;

void main() {
    parts = mat4(position, shape, colour, farColour);
    vec2 side = vec2(2 * (gl_VertexID & 1) - 1, (gl_VertexID & 2) - 1);
    // The margin in pixels: half a pixel's diagonal for antialiasing, and a little for the rasteriser's rounding.
    const float fringe = 0.75;
    vec2 corner;
    if (colour.w > 0.0) {
        float area = abs(shape.x * shape.w - shape.y * shape.z);
        side *= 1.0 + fringe * vec2(length(shape.zw), length(shape.xy)) / area;
        corner = position.xy + side.x * shape.xy + side.y * shape.zw;
    } else {
        vec2 axis = position.zw - position.xy;
        vec2 ahead = dot(axis, axis) > 1e-12 ? normalize(axis) : vec2(1.0, 0.0);
        corner = (side.x < 0.0 ? position.xy : position.zw) +
                 (max(shape.x, shape.y) + fringe) * (side.x * ahead + side.y * vec2(-ahead.y, ahead.x));
    }
    gl_Position = vec4(2.0 * (corner - vec2(bandCorner)) / vec2(bandSize) - 1.0, 0.0, 1.0);
}
