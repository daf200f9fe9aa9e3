// Shades one stroke or quad. `layer` is blended as premultiplied alpha. For `coverage`, blending keeps the maximum of
// red (strokes) and the sum of alpha (quads).

#define INLINE
#include "drawing/mark.glsl"

uniform ivec2 bandCorner;

flat in mat4 parts;

layout(location = 0) out vec4 layer;
layout(location = 1) out vec4 cover;

void main() {
    Primitive mark = Primitive(parts[0], parts[1], parts[2], parts[3]);
    vec2 pixel = gl_FragCoord.xy + vec2(bandCorner);
    bool isPatch = mark.colour.w > 0.0;
    vec4 ink = isPatch ? patchAt(mark, pixel) : strokeAt(mark, pixel);
    layer = vec4(ink.rgb * ink.w, ink.w);
    cover = isPatch ? vec4(0.0, 0.0, 0.0, ink.w) : vec4(ink.w, 0.0, 0.0, 0.0);
}
