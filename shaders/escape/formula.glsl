// z -> fold(z)^POWER + c. FOLD is 0 for none, 1 for the Burning Ship's and 2 for the tricorn's.

#define NUMBER complex
#include "escape/powers.glsl"
#undef NUMBER
#define NUMBER Scaled
#include "escape/powers.glsl"
#undef NUMBER

// The signs by which the fold multiplies z.
complex flipsAt(complex z) {
#if FOLD == 1
    return complex(z.x < 0.0 ? -1.0 : 1.0, z.y < 0.0 ? -1.0 : 1.0);
#else
    return complex(1.0, FOLD == 2 ? -1.0 : 1.0);
#endif
}

// fold(reference + offset) - fold(reference), without that subtraction. `side` has the reference's signs even if the
// reference is too small to show them.
complex foldedOffset(complex reference, complex side, complex offset) {
    complex outward = offset * flipsAt(side);
#if FOLD == 1
    return max(outward, -2.0 * abs(reference) - outward);
#else
    return outward;
#endif
}
