// The uniforms and types of the solid shaders. Like the distance and shading code, this file is also compiled as C++.
//
// Positions are relative to the eye, along the scene's axes, in shader units of about the camera's distance. So they
// have ordinary magnitudes at any zoom.

// These follow the order of `solids.shape`. The first five are self-similar, and the others iterate a formula.
const int shapeTetrahedron = 0;
const int shapePyramid = 1;
const int shapeSponge = 2;
const int shapeFence = 3;
const int shapeFlake = 4;
const int shapeFolded = 5;
const int shapeBulb = 6;
const int shapeBox = 7;
const int shapeQuaternion = 8;

// These follow the order of `solids.folds`.
const int foldsTetrahedron = 0;
const int foldsOctahedron = 1;
const int foldsIcosahedron = 2;
const int foldsSponge = 3;

// The pyramid's base is a square from -1 to 1, and its slope is about that of Giza's.
const float pyramidTop = 0.75f;
const float pyramidBottom = -0.5f;

// Nothing further away than this is drawn.
const float farDistance = 512.0f;

const int maxShells = 20;
const int maxPieces = 256;
// A shell is used for points within this fraction of its radius.
const float usableShellFraction = 0.66f;

// A shell lists the pieces of one size that touch a sphere around the eye. Shells are nested, one per level.
struct Shell {
    float radius;
    float pieceSize;  // The scale of each piece relative to the solid's own coordinates, in shader units.
    float levelsLeft;
    int endOfPieces;  // End of its range in `pieces`, which begins where the previous shell's ends.
};

// Slots in `packedDoubles`. Each rotation matrix takes three.
const int eyeSlot = 0;       // In the scene's coordinates; w is the slice.
const int constantSlot = 1;  // The Julia set's c, or the folded IFS's corner.
const int factorSlot = 2;    // x is the power, the scale or the ratio.
const int preRotationSlot = 3;
const int postRotationSlot = 6;
const int slotCount = 9;

// The uniform block, laid out by the rules of std140.
struct Uniforms {
    vec4 right;  // The camera's axes. Right and upward are divided by the focal length.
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
    vec4 boundingSphere;  // Centre and radius. A radius of 0 means that it is too large to be useful.

    int width;
    int height;
    uint seed;
    int maxSteps;

    float coneAngle;  // Detail smaller than this fraction of its distance from the eye is left out.
    float minDetail;  // So is detail smaller than this, which is the limit of precision.
    float clearance;  // No ray hits anything closer than this.
    float halfHeight;     // Half the picture's height at a distance of 1, or less in a wide view.

    float unit;  // One shader unit, in scene units. Only formulas use it.
    float boundingRadius;  // The solid's radius, in scene units.
    float level;  // The number of iterations of a formula.
    int variant;  // The folds, or the power if it is an integer. Each variant has its own shader.

    float shadowRange;
    float softness;
    float occlusion;
    float floorDepth;  // How far the floor is below the eye, if it can be seen.

    float fog;
    float clouds;
    float brightness;
    float gloss;

    float density;
    float offset;
    int shellCount;
    int padding;

    // Each slot is three float vectors that add up to doubles, so that a float shader need not declare any double.
    vec4 packedDoubles[3 * slotCount];
    Shell shells[maxShells];  // From the innermost outwards.
    vec4 pieces[maxPieces];  // Each piece's origin relative to the eye, in its own piece sizes.
};

// The surface that a ray has hit and the light that reaches it, before shading.
struct Hit {
    float depth;  // Negative for the sky.
    float paletteIndex;  // From -1 to 1, or `floorPaletteIndex`.
    vec3 normal;
    float sun;  // The fraction of sunlight that reaches the point.
    float ambientOcclusion;  // The fraction of skylight that reaches the point, so 1 is unoccluded.
};

const float floorPaletteIndex = 2.0f;
