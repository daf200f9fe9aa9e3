// Bivariate linear approximation (BLA): the table of the reference orbits, and how a step is chosen and applied.
// src/families/escape/perturbation/bla_level.h defines a BLA step. The layout matches src/gpu/escape/tables.cpp.

// A point of a reference orbit in floatexp. Its parts have the same exponent, except for the Burning Ship.
struct FloatExpPoint {
    complex m;
    ivec2 e;
};

struct BlaStep {
    int wRadiusExponent;  // The validity radii, rounded down to powers of two.
    int cRadiusExponent;
    uint steps;  // The number of iterations that the step covers.
    int up;  // The steps that start at the same point one level up and one level down, or -1.
    int down;
    int restart;  // The step to try after rebasing to index 0.
    int aExponent;
    int bExponent;
    complex a;  // A is z -> (a z + aConj conj(z)) 2^aExponent, and B is stored likewise.
    complex b;
#if NON_CONFORMAL
    complex aConj;
    complex bConj;
#endif
    complex endMantissas;  // The reference point that the step leads to.
    ivec2 endExponents;
#if REFERENCE_STATISTICS
    vec2 statistics;  // The reference's statistic at the start, and before the last iteration.
#endif
};

// The first step stands for a single iteration, with A = B = 1 for a built-in formula, and B = 0 for a custom one.
layout(std430, binding = 7) readonly buffer BlaTable { BlaStep blaSteps[]; };
const int singleStep = 0;

uniform uint firstIndex;
uniform int firstBla;
uniform int largestCExponent;

// Chooses the longest valid BLA step, starting from `bla`, or else `singleStep`. All begin with the same exact iteration,
// w. A step is valid if w and every pixel's c are within its radii, and it does not pass the iteration limit.
int chooseBlaStep(int bla, ComplexExp w) {
    int wExponent = w.e + exponentOf(largerPart(w.m));
    int cExponent = largestCExponent;  // Reading a uniform after && or || would compile to a branch.
    uint room = stepsToLimit(state.count);
    int chosen = singleStep;
    bool mayClimb = true;
    while (bla >= 0) {
        int wRadius = blaSteps[bla].wRadiusExponent;
        int cRadius = blaSteps[bla].cRadiusExponent;
        uint steps = blaSteps[bla].steps;
        int up = blaSteps[bla].up;
        int down = blaSteps[bla].down;
        bool isValid = wExponent < wRadius && (VARYING_C == 0 || cExponent < cRadius) && steps <= room;
        if (isValid) chosen = bla;
        bla = isValid ? (mayClimb ? up : -1) : (chosen == singleStep ? down : -1);
        mayClimb = isValid;
    }
    return chosen;
}

ComplexExp applyJacobian(complex factor, complex conjFactor, int exponent, ComplexExp z) {
    complex m = times(factor, z.m);
    if (NON_CONFORMAL == 1) m += times(conjFactor, conjugate(z.m));
    return ComplexExp(m, exponent + z.e);
}

// Returns A w + B c. `point` is c without `scaleExponent`; for a derivative, it is the picture's axis.
ComplexExp applyLinearPart(BlaStep bla, ComplexExp w, complex point) {
#if NON_CONFORMAL
    complex aConj = bla.aConj;
    complex bConj = bla.bConj;
#else
    complex aConj = complex(0.0);
    complex bConj = complex(0.0);
#endif
    w = applyJacobian(bla.a, aConj, bla.aExponent, w);
    if (VARYING_C == 0) return normalised(w);
    return normalised(plus(w, applyJacobian(bla.b, bConj, bla.bExponent, ComplexExp(point, scaleExponent))));
}

// Advances the count and the reference index past the step numbered `chosen`.
void advanceIndex(int chosen, BlaStep bla) {
#if STATISTIC
    if (chosen != singleStep) {
        // The pixel's own statistic decays over the skipped iterations, which contribute the reference's values. The
        // last iteration may take the pixel far from the reference, so the caller adds that one itself.
        state.previousStatistic = state.statistic;
#if REFERENCE_STATISTICS
        bool isStripe = needs(channelStripes);
        float kept = pow(isStripe ? stripeDecay : trapDecay, float(bla.steps - 1u));
        state.statistic = isStripe ? bla.statistics.y + kept * (state.statistic - bla.statistics.x)
                                   : max(bla.statistics.y, kept * state.statistic);
#else
        state.statistic = 0.0;
#endif
    }
#endif
    state.count = countPlus(state.count, bla.steps);
    state.index += bla.steps;
    state.bla = chosen == singleStep ? -1 : chosen + 1;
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
