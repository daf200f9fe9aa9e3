// The uniform block of mountains and clouds. The files of this folder, but for the .frag, are also compiled as C++.

const int landLayers = 3;
const int cloudOctaves = 13;
const int coarseSide = 1024;  // Of the two tiles of heights. Each repeats.
const int fineSide = 512;

struct Uniforms {
    // A ray is forward + x right + y upward. Among clouds, the last two lead from the picture's middle to its edges.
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
    float cone;  // The angle of a pixel.

    float shadowReach;
    float softness;
    float occlusion;
    float fog;

    float clouds;
    float brightness;
    float gloss;
    float density;

    float offset;
    float altitude;  // Of the eye.
    float summit;    // Nothing is higher.
    float steepness;

    float water;  // Heights.
    float snow;
    float peaks;  // Finer layers are 1 + this times the first layer's height as strong.
    float roughest;  // No height of the fine tile is larger.

    // Where the eye or the picture's middle is in a layer's cells, its cells to a length of 1, and its strength.
    vec4 layers[cloudOctaves];
    uvec4 cells[cloudOctaves];  // An octave's whole cells, which a float could not hold.
};
