// The types that both engines share. This file, sample.glsl and colour.glsl are also compiled as C++.

const int methodSmooth = 0;
const int methodDistance = 1;
const int methodRelief = 2;
const int methodStripes = 3;
const int methodTrap = 4;
const int methodGlow = 5;
const int methodValue = 6;

const int stopLarge = 0;
const int stopSmall = 1;
const int stopConverged = 2;

const int scaleAuto = 0;
const int scaleLinear = 1;
const int scaleRoot = 2;
const int scaleLog = 3;

const int trapCross = 0;
const int trapRing = 1;
const int trapPoint = 2;

// Stripes and traps forget early steps, which at depth are the same for every pixel.
const float stripeMemory = 0.86f;
const float trapMemory = 0.93f;
// A trap's light is 1 / (1 + sharpness * distance^2).
const float crossSharpness = 900.0f;
const float ringSharpness = 300.0f;
const float pointSharpness = 12.0f;

// Roots are numbered by their place in the palette.
const float rootNumbers = 1024.0f;

// Stands for the logarithm of a size that has overflowed.
const float overflowedLogSize = 1e6f;

// Counts that mean "no escape".
const uint provenInside = 0xFFFFFFFFu;
const uint undecided = 0xFFFFFFFEu;

// One point of the field.
struct Sample {
    uint count;
    float fraction;  // Makes the count continuous. To colour by root, it also has twice the root's number.
    // Outside: the direction away from the set, over the distance to it; or in x, the stripe or trap value.
    // Inside: the period, and |z| after the last step, or to colour by value Re z.
    vec2 detail;
};

// Scalars only, so that C++ and std430 lay it out alike.
struct ColouringUniforms {
    uint limit;
    float power;       // 0 for a formula that is no polynomial.
    float logBailout;  // Or of the radius of another stopping rule.
    uint seed;

    int method;
    int scale;
    int stripes;
    int trap;

    uint lowestCount;  // The automatic scale starts here,
    float lowestFraction;
    float countSpread;  // and is linear for about this many counts before it turns logarithmic.
    float density;

    float offset;
    float strength;
    float lightAngle;
    int showsPeriod;

    float insideRed;
    float insideGreen;
    float insideBlue;
    float depthOffset;  // Turns the automatic scale with depth, so that colours travel with the picture in a zoom.

    int stop;
    int showsRoot;
    uint referenceLength;
    uint referencePeriod;  // Of the cycle that attracts the reference, or 0.

    float slopeScale;  // The radius that the picture will be seen at, in its own radii.

    float swell;  // These four are the warp.
    float swirl;
    float rings;
    float waves;
};
