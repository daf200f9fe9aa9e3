// Shades one stroke or quad. `layer` is blended as premultiplied alpha. For `coverage`, blending keeps the maximum of
// red (strokes) and the sum of alpha (quads).

#define INLINE
#include "drawing/primitive.glsl"

uniform ivec2 bandCorner;

flat in mat4 parts;

layout(location = 0) out vec4 layer;
layout(location = 1) out vec4 coverage;

void main() {
    Primitive primitive = Primitive(parts[0], parts[1], parts[2], parts[3]);
    vec2 pixel = gl_FragCoord.xy + vec2(bandCorner);
    bool isQuad = primitive.colour.w > 0.0;
    vec4 rgba = isQuad ? quadAt(primitive, pixel) : strokeAt(primitive, pixel);
    layer = vec4(rgba.rgb * rgba.w, rgba.w);
    coverage = isQuad ? vec4(0.0, 0.0, 0.0, rgba.w) : vec4(rgba.w, 0.0, 0.0, 0.0);
}
