// The reference and its segments, as in track.h. The layouts here match gpu/tables.cpp.

struct ExactPoint {
    complex m;
    ivec2 e;
    int segment;  // The shortest that starts here, or -1.
    float mark;   // See reference_marks.h. It is 0 unless REFERENCE_MARKS is set.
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

// The linear part of the step: a segment's, or just adding c, which a typed formula's w has already.
Scaled advanced(Scaled w, complex point) {
    Scaled c = Scaled(point, scaleExponent);
    int segment = state.segment;
    if (segment >= 0) {
        w = mapped(segments[segment].a, segments[segment].aMirror, segments[segment].aExponent, w);
        if (VARIES_CONSTANT == 1) c = mapped(segments[segment].b, segments[segment].bMirror, segments[segment].bExponent, c);
    }
    return normalised(VARIES_CONSTANT == 0 || (TYPED == 1 && segment < 0) ? w : plus(w, c));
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

// Every segment that starts here begins with that same step, so the longest that holds is found before any is used.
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

// Goes to the end of that segment, or of one step.
void moveOn() {
    uint steps = state.segment < 0 ? 1u : segments[state.segment].steps;
#if MARK
    if (state.segment >= 0) {
        // The pixel's own mark fades over the skipped steps, and theirs is the reference's. The last of them may take
        // the pixel far from the reference, so that one is left to be observed.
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
