// Ray marches one sample and writes its hit. SHAPE and VARIANT are numbers; SELF_SIMILAR, DOUBLES and RAW are 0 or 1.

#include "solids/uniforms.glsl"

const int shape = SHAPE;
const int variant = VARIANT;

#if DOUBLES
#define real double
#define real2 dvec2
#define real3 dvec3
#define real4 dvec4
#define realMatrix dmat3
#else
#define real float
#define real2 vec2
#define real3 vec3
#define real4 vec4
#define realMatrix mat3
#endif

#include "solids/palette_index.glsl"
#if SELF_SIMILAR
#include "solids/pieces.glsl"
#else
#include "solids/formulas.glsl"
#endif
#include "solids/march.glsl"

out uvec4 hitData;

void main() {
    prepare();
    vec3 ray = rayOf(pixelInPicture(), sampleNumber);
#if RAW
    hitData = uvec4(floatBitsToUint(depthAlong(ray, farDistance)));
#else
    hitData = packedHit(hitAlong(ray, sampleNumber));
#endif
}
