// The uniform block of mountains and clouds. All files here except the fragment shader are also compiled as C++.

const int landLayers = 3;
const int cloudOctaves = 13;
const int coarseSide = 1024;  // The sides of the two repeating height tiles, in cells.
const int fineSide = 512;

struct Uniforms {
    // A ray is forward + x * right + y * upward. For clouds, right and upward are the axes of the 2D view.
    vec4 right;
    vec4 upward;
    vec4 forward;

    vec4 east;
    vec4 zenith;
    vec4 north;
    vec4 toSun;
    vec4 sunColour;
    vec4 topColour;
    vec4 horizonColour;
    vec4 groundColour;

    int width;
    int height;
    uint seed;
    float coneAngle;  // The angle that one pixel covers, in radians.

    float shadowRange;
    float softness;
    float occlusion;
    float fog;

    float clouds;
    float brightness;
    float gloss;
    float density;

    float offset;
    float altitude;  // The height of the eye.
    float summit;  // No ground is higher than this.
    float steepness;

    float water;  // The water level, or for clouds the thickness at which they begin.
    float snow;  // The height of the snow line.
    float peaks;  // The finer layers are scaled by 1 + peaks * the first layer's height.
    float maxFineHeight;  // The largest absolute height in the fine tile.

    // For each layer or octave, xy is the eye or the view's centre in cells, z is cells per unit, and w the amplitude.
    vec4 layers[cloudOctaves];
    uvec4 cells[cloudOctaves];  // An octave's integer cell in xy, too large for a float, and its hash seed in z.
};
