// Perturbation with rebasing and skipping, on the tables of skip_table.h. Offsets carry an exponent while they are
// small enough to skip, and are plain after that. The layouts here match gpu/tables.cpp.

struct ExactPoint {
    complex m;
    ivec2 e;
    int segment;  // The shortest that starts here, or -1.
    int unused;
};

struct Segment {
    complex a;  // z -> a z + aMirror conj(z), times 2^aExponent; the same for b.
    complex aMirror;
    complex b;
    complex bMirror;
    real wLimit;
    real cLimit;
    int aExponent;
    int bExponent;
    int wLimitExponent;
    int cLimitExponent;
    uint steps;
    int down;
    int up;
    int restart;  // The segment to try at index 0.
};

// The critical orbit comes first. A Julia set's opening orbit follows it.
layout(std430, binding = 5) readonly buffer PlainOrbit { complex plainOrbit[]; };
layout(std430, binding = 6) readonly buffer ExactOrbit { ExactPoint exactOrbit[]; };
layout(std430, binding = 7) readonly buffer Segments { Segment segments[]; };

uniform uint criticalEnd;
uniform uint firstIndex;
uniform uint lastIndex;
uniform int firstSegment;
uniform real largestC;
uniform int largestCExponent;
uniform int plainFromExponent;

// What a scaled step costs, in plain steps.
const int scaledCost = 8;

Scaled valueOf(ExactPoint point) {
    int e = max(point.e.x, point.e.y);
    return Scaled(point.m * complex(twoTo(point.e.x - e), twoTo(point.e.y - e)), e);
}

bool admits(int segment, Scaled w) {
    return below(w, segments[segment].wLimit, segments[segment].wLimitExponent) &&
           (JULIA == 1 || below(Scaled(complex(largestC), largestCExponent), segments[segment].cLimit,
                                segments[segment].cLimitExponent)) &&
           state.count + segments[segment].steps <= look.limit;
}

Scaled mapped(complex factor, complex mirrorFactor, int exponent, Scaled z) {
    complex m = times(factor, z.m);
    if (FOLD != 0) m += times(mirrorFactor, conjugate(z.m));
    return Scaled(m, max(exponent + z.e, zeroExponent));
}

// The linear part of the step: a segment's, or just adding c.
Scaled advanced(Scaled w, complex point) {
    Scaled c = Scaled(point, scaleExponent);
    int segment = state.segment;
    if (segment >= 0) {
        w = mapped(segments[segment].a, segments[segment].aMirror, segments[segment].aExponent, w);
        if (JULIA == 0) c = mapped(segments[segment].b, segments[segment].bMirror, segments[segment].bExponent, c);
    }
    return normalised(JULIA == 1 ? w : plus(w, c));
}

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

// Stores the offset z at the current index, and ends or rebases the orbit if it is time to. Returns the whole z.
complex arrive(Scaled z, int restart) {
    Scaled whole = normalised(plus(valueOf(exactOrbit[state.index]), z));
    bool over = isOver(plain(whole));
    bool rebases = below(whole, largerPart(z.m), z.e) || state.index == criticalEnd || state.index == lastIndex;
    if (over || rebases) z = whole;
    state.z = z.m;
    state.zExponent = z.e;
    if (over) {
        changeMode(modeEnded);
    } else if (rebases) {
        state.index = 0u;
        state.segment = restart;
        if (closesCycle(z.m, z.e)) state.mode = modeCycle;
    }
    return plain(whole);
}

void scaledStep(complex point) {
    ExactPoint exact = exactOrbit[state.index];
    Scaled z = Scaled(state.z, state.zExponent);
    // The reference in z's units, part by part, for the fold.
    complex near = exact.m * complex(twoTo(min(exact.e.x - z.e, 60)), twoTo(min(exact.e.y - z.e, 60)));
    Scaled base = byParts(valueOf(exact), flipsAt(exact.m));
    Scaled offset = Scaled(foldedOffset(near, exact.m, z.m), z.e);
    Scaled w = powerDifference(base, offset);

    // Every segment that starts here begins with that same step, so the longest that holds is found before any is used.
    int segment = state.segment < 0 ? exact.segment : state.segment;
    if (segment >= 0 && admits(segment, w)) {
        while (segments[segment].up >= 0 && admits(segments[segment].up, w)) segment = segments[segment].up;
    } else if (segment >= 0) {
        do {
            segment = segments[segment].down;
        } while (segment >= 0 && !admits(segment, w));
    }
    state.segment = segment;

#if SLOPE
    Scaled foldedZ = plus(base, offset);
    Scaled byX = advanced(carried(Scaled(state.byX, state.byXExponent), foldedZ, flipsAt(near + z.m)), axisX);
    Scaled byY = Scaled(state.byY, state.byYExponent);
    if (FOLD != 0) byY = advanced(carried(byY, foldedZ, flipsAt(near + z.m)), axisY);
    state.byX = byX.m;
    state.byY = byY.m;
    state.byXExponent = byX.e;
    state.byYExponent = byY.e;
#endif
    z = advanced(w, point);
    uint steps = segment < 0 ? 1u : segments[segment].steps;
    state.count += steps;
    state.index += steps;
    state.segment = segment < 0 ? -1 : segment + 1;
    observe(vec2(arrive(z, segment < 0 ? -1 : segments[segment].restart)));
#if MARK
    if (segment >= 0) state.mark = 0.0;
#endif
    if (state.mode == modeScaled && segment < 0 && state.zExponent >= plainFromExponent) changeMode(modePlain);
}

// Returns what is left of `budget`.
int plainSteps(complex point, int budget) {
    real cScale = JULIA == 1 ? 0.0 : twoTo(scaleExponent);
    real smallest = twoTo(plainFromExponent - 4);
    complex reference = plainOrbit[state.index];
    while (budget > 0) {
        --budget;
        complex z = powerDifference(reference * flipsAt(reference), foldedOffset(reference, reference, state.z));
        z += point * cScale;
        // This step is left to the scaled form, which may skip from here.
        if (largerPart(z) < smallest) {
            state.mode = modeScaled;
            break;
        }
#if SLOPE
        complex flips = flipsAt(reference + state.z);
        state.byX = carried(state.byX, (reference + state.z) * flips, flips) + axisX * cScale;
        if (FOLD != 0) state.byY = carried(state.byY, (reference + state.z) * flips, flips) + axisY * cScale;
#endif
        ++state.count;
        reference = plainOrbit[++state.index];
        complex whole = reference + z;
        observe(vec2(whole));
        state.z = z;
        bool over = isOver(whole);
        if (over || largerPart(whole) < largerPart(z) || state.index == criticalEnd || state.index == lastIndex) {
            state.z = whole;
            state.index = 0u;
            reference = complex(0.0);
            if (over || closesCycle(whole, 0)) {
                state.mode = over ? modeEnded : modeCycle;
                break;
            }
        }
    }
    if (state.mode == modeScaled) changeMode(modeScaled);
    return budget;
}

void begin(complex point) {
    state.mode = modeScaled;
    state.index = firstIndex;
    state.segment = firstSegment;
    state.zExponent = zeroExponent;
#if SLOPE
    state.byX = JULIA == 1 ? axisX : complex(0.0);
    state.byY = JULIA == 1 ? axisY : complex(0.0);
    state.byXExponent = JULIA == 1 ? scaleExponent : zeroExponent;
    state.byYExponent = state.byXExponent;
#endif
    if (JULIA == 1) arrive(normalised(point, scaleExponent), segments[firstSegment].restart);
}

int run(complex point, int budget) {
    while (budget > 0 && state.mode < modeEnded) {
        for (; budget > 0 && state.mode == modeScaled; budget -= scaledCost) scaledStep(point);
        if (state.mode == modePlain) budget = plainSteps(point, budget);
    }
    return budget;
}
