// Bivariate linear approximation (BLA): the reference orbits, their BLA tables, and how a step is chosen and applied.
// src/families/escape/perturbation/reference_orbit.h defines a BLA step. The layouts match src/gpu/escape/tables.cpp.

struct ExactPoint {
    complex m;  // Each part of Z has its own mantissa and exponent.
    ivec2 e;
    int segment;  // The shortest BLA step that starts here, or -1.
    float mark;  // See reference_statistics.h. It is 0 unless REFERENCE_STATISTICS is set.
};

struct Segment {
    complex a;  // A is z -> (a z + aConj conj(z)) 2^aExponent, and B is stored likewise.
    complex aMirror;
    complex b;
    complex bMirror;
    real wLimit;  // The validity radii, whose exponents follow.
    real cLimit;
    int aExponent;
    int bExponent;
    int wLimitExponent;
    int cLimitExponent;
    uint steps;  // The number of iterations that the step covers.
    int down;  // The steps that start at the same point one level down and one level up, or -1.
    int up;
    int restart;  // The step to try after rebasing to index 0.
};

layout(std430, binding = 6) readonly buffer ExactOrbit { ExactPoint exactOrbit[]; };
layout(std430, binding = 7) readonly buffer Segments { Segment segments[]; };

uniform uint firstIndex;
uniform int firstSegment;
uniform real largestC;
uniform int largestCExponent;

Scaled valueOf(ExactPoint point) {
    int e = max(point.e.x, point.e.y);
    return Scaled(point.m * complex(twoTo(point.e.x - e), twoTo(point.e.y - e)), e);
}

// The BLA validity test: w and every pixel's c are within the radii, and the step does not pass the iteration limit.
bool admits(int segment, Scaled w) {
    return below(w, segments[segment].wLimit, segments[segment].wLimitExponent) &&
           (VARIES_CONSTANT == 0 || below(Scaled(complex(largestC), largestCExponent), segments[segment].cLimit,
                                segments[segment].cLimitExponent)) &&
           state.count + segments[segment].steps <= look.limit;
}

Scaled mapped(complex factor, complex mirrorFactor, int exponent, Scaled z) {
    complex m = times(factor, z.m);
    if (BENDS == 1) m += times(mirrorFactor, conjugate(z.m));
    return Scaled(m, clamp(exponent + z.e, zeroExponent, -zeroExponent));
}

// Returns A w + B c for the chosen BLA step, or w + c if there is none. A custom formula's w already includes c.
// `point` is c without `scaleExponent`; for a derivative, it is the picture's axis.
Scaled advanced(Scaled w, complex point) {
    Scaled c = Scaled(point, scaleExponent);
    int segment = state.segment;
    if (segment >= 0) {
        w = mapped(segments[segment].a, segments[segment].aMirror, segments[segment].aExponent, w);
        if (VARIES_CONSTANT == 1) c = mapped(segments[segment].b, segments[segment].bMirror, segments[segment].bExponent, c);
    }
    return normalised(VARIES_CONSTANT == 0 || (TYPED == 1 && segment < 0) ? w : plus(w, c));
}

// Sets the mode, and converts z and its derivatives to floatexp or from it to suit.
void changeMode(int mode) {
    bool scaled = mode == modeScaled;
    Scaled z = normalised(state.z, state.zExponent);
    state.z = scaled ? z.m : plain(z);
    state.zExponent = scaled ? z.e : 0;
#if SLOPE
    Scaled byX = normalised(state.byX, state.byXExponent);
    Scaled byY = normalised(state.byY, state.byYExponent);
    state.byX = scaled ? byX.m : plain(byX);
    state.byY = scaled ? byY.m : plain(byY);
    state.byXExponent = scaled ? byX.e : 0;
    state.byYExponent = scaled ? byY.e : 0;
#endif
    state.mode = mode;
}

// Chooses the longest valid BLA step that starts here, or -1. All of them begin with the same exact iteration, w.
int chooseSegment(Scaled w) {
    int segment = state.segment < 0 ? exactOrbit[state.index].segment : state.segment;
    if (segment >= 0 && admits(segment, w)) {
        while (segments[segment].up >= 0 && admits(segments[segment].up, w)) segment = segments[segment].up;
    } else if (segment >= 0) {
        do {
            segment = segments[segment].down;
        } while (segment >= 0 && !admits(segment, w));
    }
    return state.segment = segment;
}

// Advances the count and the reference index past the chosen BLA step, or by one iteration if there is none.
void moveOn() {
    uint steps = state.segment < 0 ? 1u : segments[state.segment].steps;
#if MARK
    if (state.segment >= 0) {
        // The pixel's own statistic decays over the skipped iterations, which contribute the reference's values. The
        // last iteration may take the pixel far from the reference, so the caller adds that one itself.
        bool isStripe = look.method == methodStripes;
        float kept = REFERENCE_MARKS == 1 ? pow(isStripe ? stripeMemory : trapMemory, float(steps - 1u)) : 0.0;
        float before = exactOrbit[state.index].mark;
        float after = exactOrbit[state.index + steps - 1u].mark;
        state.previousMark = state.mark;
        state.mark = isStripe ? after + kept * (state.mark - before) : max(after, kept * state.mark);
    }
#endif
    state.count += steps;
    state.index += steps;
    if (state.segment >= 0) ++state.segment;
}
