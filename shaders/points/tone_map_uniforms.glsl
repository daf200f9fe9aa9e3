// The settings of the tone map that turns hit counts into colours. This file is also compiled as C++.

// The members are all scalars, so that C++ and std430 give them the same layout.
struct ToneMapUniforms {
    float hitScale;  // Scales hit counts so that brightness turns from linear to logarithmic at 1.
    float range;  // The octaves of density from that knee to full brightness.
    float gamma;
    uint seed;

    float offset;  // `colour.offset` and `colour.density`, which shift and scale the palette.
    float density;
    int byDensity;
    int isDarkOnLight;  // 1 if the background is light, so that points darken it like ink.

    float backgroundRed;
    float backgroundGreen;
    float backgroundBlue;
    int supersampling;  // Cells along a pixel's side.

    int width;  // Size of the whole picture, in pixels.
    int height;
    int firstRow;
    int exponentCount;  // 0 if no exponent is drawn.
};

// A palette index from 0 to 1 is accumulated as an integer from 0 to this value.
const float paletteSteps = 255.0f;

// The layout of the strip that graphs a bifurcation diagram's exponent, in fractions of the height from the top.
const float stripTop = 0.76f;
const float stripZero = 0.84f;
const float stripPerUnit = 0.085f;
// This value replaces the exponent where an orbit diverges.
const float noExponent = 1e9f;
