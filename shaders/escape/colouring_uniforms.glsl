// The constants and types of colouring. This file, sample.glsl and colour.glsl are also compiled as C++ for the CPU.

// The channels of a Sample: the values besides the count that a colouring may need. Kernels look only at
// `uniforms.channels`, which holds some of these bits, and only colour.glsl knows the colouring methods.
const int channelGradient = 1;  // The outward direction, divided by the distance estimate.
const int channelStripes = 2;  // The stripe average of the orbit.
const int channelTrap = 4;  // The orbit trap's value.
const int channelFinalSize = 8;  // The last |z| of an orbit that has not escaped.
const int channelFinalReal = 16;  // The last Re z of an orbit that has not escaped.
const int channelPeriod = 32;  // The period of the cycle that attracts the orbit.
const int channelRoot = 64;  // Which root the orbit converges to.

// Stripes and traps decay by these factors at each step, because at depth the early steps are the same for all pixels.
const float stripeDecay = 0.86f;
const float trapDecay = 0.93f;
// A trap's brightness is 1 / (1 + sharpness * distance^2).
const float crossSharpness = 900.0f;
const float ringSharpness = 300.0f;
const float pointSharpness = 12.0f;

// A root's id is its palette position times this number.
const float rootIds = 1024.0f;

// The value used for the logarithm of a magnitude that has overflowed.
const float overflowedLogSize = 1e6f;

// Counts that mean "no escape".
const uint provenInside = 0xFFFFFFFFu;
const uint undecided = 0xFFFFFFFEu;

// A count that may pass 32 bits is a uvec2: x + y * countRadix, with x below the radix.
const uint countRadix = 0x80000000u;

// The result of iterating one point, before it is coloured. Channels share its words: read them with sample.glsl.
struct Sample {
    uint count;  // The low word of the iteration count, or `provenInside` or `undecided`.
    // Makes the count continuous, and is below 2. Added to it is twice the count's high word, or when colouring by root,
    // twice the root's id.
    float fraction;
    // Outside the set: the outward direction divided by the distance estimate, or in x the stripe or trap value.
    // Inside: the period in x, and in y the last |z|, or the last Re z when colouring by value.
    vec2 detail;
};

// The settings for finishing and colouring samples. All are scalars, so that C++ and GLSL lay them out alike.
struct ColouringUniforms {
    uint limit;  // The low word of the iteration limit.
    float power;  // 0 for a formula that is not a polynomial.
    float logBailout;  // The logarithm of the bailout, or of another stop rule's radius.
    uint seed;

    int method;
    int scale;
    int stripes;
    int trap;

    uint lowestCount;  // The automatic scale starts at this count plus `lowestFraction`.
    float lowestFraction;
    float countSpread;  // The automatic scale is linear for about this many counts, and then logarithmic.
    float density;

    float offset;
    float strength;
    float lightAngle;  // In radians.
    int channels;

    float insideRed;
    float insideGreen;
    float insideBlue;
    float depthOffset;  // Shifts the automatic scale with depth, so that colours travel with the picture in a zoom.

    int stopRule;
    float sampleCeiling;  // The film clamps each sample's linear RGB to this.
    uint referenceLength;
    uint referencePeriod;  // The period of the cycle that attracts the reference orbit, or 0.

    float gradientScale;  // The radius of the crop that will be shown, as a fraction of this picture's radius.

    float swell;  // This and the next three are the components of view.warp.
    float swirl;
    float rings;
    float waves;

    uint limitHigh;  // The high words of `limit` and `lowestCount`.
    uint lowestCountHigh;
};
