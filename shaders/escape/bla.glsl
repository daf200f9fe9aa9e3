// Bivariate linear approximation (BLA): the reference orbits, their BLA tables, and how a step is chosen and applied.
// src/families/escape/perturbation/reference_orbit.h defines a BLA step. The layouts match src/gpu/escape/tables.cpp.

struct FloatExpPoint {
    complex m;  // Each part of Z has its own mantissa and exponent.
    ivec2 e;
    int bla;  // The shortest BLA step that starts here, or -1.
    float statistic;  // See reference_statistics.h. It is 0 unless REFERENCE_STATISTICS is set.
};

struct BlaStep {
    complex a;  // A is z -> (a z + aConj conj(z)) 2^aExponent, and B is stored likewise.
    complex aConj;
    complex b;
    complex bConj;
    real wRadius;  // The validity radii, whose exponents follow.
    real cRadius;
    int aExponent;
    int bExponent;
    int wRadiusExponent;
    int cRadiusExponent;
    uint steps;  // The number of iterations that the step covers.
    int down;  // The steps that start at the same point one level down and one level up, or -1.
    int up;
    int restart;  // The step to try after rebasing to index 0.
};

layout(std430, binding = 6) readonly buffer FloatExpOrbit { FloatExpPoint floatExpOrbit[]; };
layout(std430, binding = 7) readonly buffer BlaTable { BlaStep blaSteps[]; };

uniform uint firstIndex;
uniform int firstBla;
uniform real largestC;
uniform int largestCExponent;

ComplexExp valueOf(FloatExpPoint point) {
    int e = max(point.e.x, point.e.y);
    return ComplexExp(point.m * complex(twoTo(point.e.x - e), twoTo(point.e.y - e)), e);
}

// The BLA validity test: w and every pixel's c are within the radii, and the step does not pass the iteration limit.
bool isBlaValid(int bla, ComplexExp w) {
    return below(w, blaSteps[bla].wRadius, blaSteps[bla].wRadiusExponent) &&
           (VARYING_C == 0 || below(ComplexExp(complex(largestC), largestCExponent), blaSteps[bla].cRadius,
                                blaSteps[bla].cRadiusExponent)) &&
           state.count + blaSteps[bla].steps <= uniforms.limit;
}

ComplexExp applyJacobian(complex factor, complex conjFactor, int exponent, ComplexExp z) {
    complex m = times(factor, z.m);
    if (NON_CONFORMAL == 1) m += times(conjFactor, conjugate(z.m));
    return ComplexExp(m, clamp(exponent + z.e, zeroExponent, -zeroExponent));
}

// Returns A w + B c for the chosen BLA step, or w + c if there is none. A custom formula's w already includes c.
// `point` is c without `scaleExponent`; for a derivative, it is the picture's axis.
ComplexExp applyLinearPart(ComplexExp w, complex point) {
    ComplexExp c = ComplexExp(point, scaleExponent);
    int bla = state.bla;
    if (bla >= 0) {
        w = applyJacobian(blaSteps[bla].a, blaSteps[bla].aConj, blaSteps[bla].aExponent, w);
        if (VARYING_C == 1) c = applyJacobian(blaSteps[bla].b, blaSteps[bla].bConj, blaSteps[bla].bExponent, c);
    }
    return normalised(VARYING_C == 0 || (CUSTOM == 1 && bla < 0) ? w : plus(w, c));
}

// Sets the mode, and converts z and its derivatives to floatexp or from it to suit.
void changeMode(int mode) {
    bool scaled = mode == modeFloatExp;
    ComplexExp z = normalised(state.z, state.zExponent);
    state.z = scaled ? z.m : toComplex(z);
    state.zExponent = scaled ? z.e : 0;
#if DERIVATIVES
    ComplexExp byX = normalised(state.byX, state.byXExponent);
    ComplexExp byY = normalised(state.byY, state.byYExponent);
    state.byX = scaled ? byX.m : toComplex(byX);
    state.byY = scaled ? byY.m : toComplex(byY);
    state.byXExponent = scaled ? byX.e : 0;
    state.byYExponent = scaled ? byY.e : 0;
#endif
    state.mode = mode;
}

// Chooses the longest valid BLA step that starts here, or -1. All of them begin with the same exact iteration, w.
int chooseBlaStep(ComplexExp w) {
    int bla = state.bla < 0 ? floatExpOrbit[state.index].bla : state.bla;
    if (bla >= 0 && isBlaValid(bla, w)) {
        while (blaSteps[bla].up >= 0 && isBlaValid(blaSteps[bla].up, w)) bla = blaSteps[bla].up;
    } else if (bla >= 0) {
        do {
            bla = blaSteps[bla].down;
        } while (bla >= 0 && !isBlaValid(bla, w));
    }
    return state.bla = bla;
}

// Advances the count and the reference index past the chosen BLA step, or by one iteration if there is none.
void advanceIndex() {
    uint steps = state.bla < 0 ? 1u : blaSteps[state.bla].steps;
#if STATISTIC
    if (state.bla >= 0) {
        // The pixel's own statistic decays over the skipped iterations, which contribute the reference's values. The
        // last iteration may take the pixel far from the reference, so the caller adds that one itself.
        bool isStripe = needs(channelStripes);
        float kept = REFERENCE_STATISTICS == 1 ? pow(isStripe ? stripeDecay : trapDecay, float(steps - 1u)) : 0.0;
        float before = floatExpOrbit[state.index].statistic;
        float after = floatExpOrbit[state.index + steps - 1u].statistic;
        state.previousStatistic = state.statistic;
        state.statistic = isStripe ? after + kept * (state.statistic - before) : max(after, kept * state.statistic);
    }
#endif
    state.count += steps;
    state.index += steps;
    if (state.bla >= 0) ++state.bla;
}
