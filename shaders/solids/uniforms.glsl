// The declarations that both fragment shaders share, and the packing of a Hit into one texel.

#include "common/palette.glsl"
#include "solids/types.glsl"

layout(std140) uniform UniformsBlock { Uniforms uniforms; };
layout(std140) uniform PaletteBlock { vec4 palette[paletteLength]; };

uniform ivec2 bandCorner;  // Position of the band in the whole picture, in pixels.
uniform int sampleNumber;

#include "common/colour.glsl"
#include "common/ray.glsl"

ivec2 pixelInPicture() {
    return ivec2(gl_FragCoord.xy) + bandCorner;
}

uvec4 packedHit(Hit hit) {
    return uvec4(floatBitsToUint(hit.depth), packUnorm2x16(vec2(0.25 * hit.paletteIndex + 0.5, hit.ambientOcclusion)),
                 packUnorm2x16(0.5 * hit.normal.xy + 0.5), packUnorm2x16(vec2(0.5 * hit.normal.z + 0.5, hit.sun)));
}

Hit unpackedHit(uvec4 bits) {
    vec2 y = unpackUnorm2x16(bits.y);
    vec2 w = unpackUnorm2x16(bits.w);
    return Hit(uintBitsToFloat(bits.x), 4.0 * y.x - 2.0, 2.0 * vec3(unpackUnorm2x16(bits.z), w.x) - 1.0, w.y, y.y);
}
