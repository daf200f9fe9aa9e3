// How hits become light. This file and paint.glsl are also compiled as C++.

// Scalars only, so that C++ and std430 lay it out alike.
struct ToneMapUniforms {
    float perHit;  // A hit's worth, where 1 is the density at which brightness turns from linear to logarithmic.
    float range;   // The octaves of density from there to full brightness.
    float gamma;
    uint seed;

    float offset;
    float density;
    int byDensity;
    int isInk;

    float backgroundRed;
    float backgroundGreen;
    float backgroundBlue;
    int fineness;  // Cells along a pixel's side.

    int width;  // Of the whole picture.
    int height;
    int firstRow;
    int exponentCount;  // 0 if no exponent is drawn.
};

// A point's tint is counted in this many steps.
const float tintSteps = 255.0f;

// The strip for a bifurcation diagram's exponent, in shares of the picture's height from the top.
const float stripTop = 0.76f;
const float stripZero = 0.84f;
const float stripPerUnit = 0.085f;
// Where an orbit runs away.
const float noExponent = 1e9f;
