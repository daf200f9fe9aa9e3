// What the shaders know of a picture. Like the other files here that have no `main`, this is also compiled as C++.
//
// Space is measured from the eye, along the scene's axes, in units of about the camera's distance. So the numbers are
// of ordinary sizes at any depth.

// In the order of `solids.shape`. The first five are self-similar, and the others iterate a formula.
const int shapeTetrahedron = 0;
const int shapePyramid = 1;
const int shapeSponge = 2;
const int shapeFence = 3;
const int shapeFlake = 4;
const int shapeFolded = 5;
const int shapeBulb = 6;
const int shapeBox = 7;
const int shapeQuaternion = 8;

// In the order of `solids.folds`.
const int foldsTetrahedron = 0;
const int foldsOctahedron = 1;
const int foldsIcosahedron = 2;
const int foldsSponge = 3;

// The pyramid's base is a square from -1 to 1, and its slope is about that of Giza's.
const float pyramidTop = 0.75f;
const float pyramidBottom = -0.5f;

// Nothing further off than this is drawn.
const float horizon = 512.0f;

const int mostShells = 20;
const int mostPieces = 256;
// A shell serves points up to this share of its radius.
const float shellUse = 0.66f;

// The pieces of one size that touch a ball around the eye.
struct Shell {
    float radius;
    float pieceSize;  // What the whole solid's length of 1 becomes in them.
    float levelsLeft;
    int endOfPieces;  // They begin where the shell before ends.
};

// Places in `exact`.
const int exactEye = 0;       // In the scene's coordinates; w is the slice.
const int exactConstant = 1;  // The Julia set's c, or the folded IFS's corner.
const int exactFactor = 2;    // x is the power, the scale or the ratio.
const int exactTurnBefore = 3;
const int exactTurnAfter = 6;
const int exactCount = 9;

// Laid out by the rules of std140.
struct Uniforms {
    vec4 right;  // These two are divided by the focal length.
    vec4 upward;
    vec4 forward;
    vec4 east;  // The sky's axes.
    vec4 north;
    vec4 zenith;
    vec4 toSun;
    vec4 sunColour;
    vec4 topColour;
    vec4 horizonColour;
    vec4 groundColour;
    vec4 ball;  // Holds the solid: centre and radius. A radius of 0 means that it is too large to matter.

    int width;
    int height;
    uint seed;
    int mostSteps;

    float cone;       // Detail smaller than this share of its distance from the eye is left out.
    float finest;     // And so is any smaller than this, where the numbers run out.
    float clearance;  // No ray hits sooner.
    float spread;     // Half the picture's height at a distance of 1, or less in a wide view.

    float unit;   // In the scene's lengths. Only formulas use it.
    float bound;  // The solid's radius, in the scene's lengths.
    float level;  // Of a formula.
    int variant;  // The folds, or the power if it is whole. Shaders are compiled for one.

    float shadowReach;
    float softness;
    float occlusion;
    float floorDrop;  // How far the floor is below the eye, if it can be seen.

    float fog;
    float clouds;
    float brightness;
    float gloss;

    float density;
    float offset;
    int shellCount;
    int padding;

    // Each is three floats that add up to a double, so that a shader without doubles need not mention any.
    vec4 exact[3 * exactCount];
    Shell shells[mostShells];  // From the innermost outwards.
    vec4 pieces[mostPieces];   // Their origins, in sizes of their own.
};

// What a ray has met, before it has a colour.
struct Hit {
    float depth;  // Negative for the sky.
    float tint;   // From -1 to 1, or `floorTint`.
    vec3 normal;
    float sun;   // The share that reaches it.
    float open;  // The same of the sky's light.
};

const float floorTint = 2.0f;
