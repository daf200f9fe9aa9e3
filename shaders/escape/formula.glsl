// The built-in formulas, z -> fold(z)^POWER + c. FOLD is 0 for none, 1 for the Burning Ship and 2 for the tricorn.

#define NUMBER complex
#include "escape/powers.glsl"
#undef NUMBER
#define NUMBER ComplexExp
#include "escape/powers.glsl"
#undef NUMBER

// The signs by which the fold multiplies z.
complex foldSigns(complex z) {
#if FOLD == 1
    return complex(z.x < 0.0 ? -1.0 : 1.0, z.y < 0.0 ? -1.0 : 1.0);
#else
    return complex(1.0, FOLD == 2 ? -1.0 : 1.0);
#endif
}

// fold(reference + offset) - fold(reference) without cancellation, which for the Burning Ship is diffabs. `side` has
// the reference's signs, even if `reference` has underflowed to 0.
complex foldedOffset(complex reference, complex side, complex offset) {
    complex outward = offset * foldSigns(side);
#if FOLD == 1
    return max(outward, -2.0 * abs(reference) - outward);
#else
    return outward;
#endif
}

Sample finishedSample() {
    if (state.mode == modeCycle) return insideSample(true, periodFound(), vec2(0.0));
    if (dot(state.z, state.z) <= escapeNorm) return insideSample(false, periodFound(), vec2(state.z));
    if (COUNT_ONLY == 1) return countedSample(wordsOf(state.count), 0.0);
    vec2 byX = vec2(0.0);
    vec2 byY = vec2(0.0);
#if DERIVATIVES
    byX = vec2(state.byX);
    // For a conformal formula, the two tangents have the same complex ratio as the picture's axes.
    byY = vec2(FOLD != 0 ? state.byY : times(state.byX, times(axisY, conjugate(axisX)) / dot(axisX, axisX)));
#endif
    return escapedSample(wordsOf(state.count), vec2(state.z), byX, byY, lastStatistics().x, lastStatistics().y);
}
