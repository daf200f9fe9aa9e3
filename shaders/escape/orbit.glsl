// The state of one pixel's orbit, with the escape test, cycle detection and orbit statistics that all variants share.

const int modePlain = 0;  // Iterating in ordinary floats or doubles.
const int modeScaled = 1;  // Iterating by perturbation in floatexp.
const int modeOpening = 2;  // A custom formula is about to go on directly: z is full, with no testNorm yet.
const int modeEnded = 3;  // The orbit has stopped or reached the limit. z is the full value, with no exponent.
const int modeCycle = 4;  // The orbit has repeated, so the pixel is inside.

// A pixel's state, which is stored between passes. It must fit in `stateBytes` of src/gpu/escape/kernel.cpp.
struct State {
    complex z;  // The offset from the reference under perturbation; otherwise the full value.
    complex saved;  // An earlier full z, for cycle detection.
#if PERIOD
    complex anchor;  // An earlier full z, for measuring the period.
#endif
#if TYPED
    complex level;  // Only x is used. See custom_formula.h for this and `gradient`.
    complex gradient;
#endif
#if SLOPE
    complex byX;  // The derivatives of z along the picture's axes.
    complex byY;
    int byXExponent;
    int byYExponent;
#endif
#if MARK
    float mark;  // The stripe average or the trap value.
    float previousMark;
#endif
#if PERIOD
    uint period;
    uint anchorAt;
    int anchorExponent;
    int unused;
#endif
    int zExponent;
    int savedExponent;
    uint savedAt;
    uint count;
    uint pixel;
    int mode;
    uint index;  // The current point of the reference orbit.
    int segment;  // The BLA step to try first, or -1.
};

State state;

State blankState() {
    return State(complex(0.0), complex(1e30),
#if PERIOD
                 complex(1e30),
#endif
#if TYPED
                 complex(0.0), complex(0.0),
#endif
#if SLOPE
                 complex(0.0), complex(0.0), 0, 0,
#endif
#if MARK
                 0.0, 0.0,
#endif
#if PERIOD
                 0u, 0u, 0, 0,
#endif
                 0, 0, 0u, 0u, 0u, modePlain, 0u, -1);
}

uniform real escapeNorm;

// `norm` is a squared magnitude. A built-in formula's escape radius keeps it in range; a custom one's may overflow.
bool isPastBailout(real norm) {
    return (TYPED == 1 && hasOverflowed(norm)) || norm > escapeNorm;
}

bool isOver(complex whole) {
    return isPastBailout(dot(whole, whole)) || state.count >= look.limit;
}

// True if the orbit has moved on since step `earlier`, and is at the same hybrid phase as it was then.
bool isWholeRoundsAfter(uint earlier) {
    return (state.count - earlier) % uint(TURNS) == 0u && state.count != earlier;
}

// Rounding can make an exact cycle a multiple of the period, so the period is the first near return to the anchor.
void measurePeriod(complex whole, int exponent) {
#if PERIOD && DETECTS_INTERIOR
    complex gap = whole - state.anchor * twoTo(min(state.anchorExponent - exponent, 20));
    bool isNear = largerPart(gap) <= twoTo(-20) * largerPart(whole);
    if (isNear && state.period == 0u && isWholeRoundsAfter(state.anchorAt)) state.period = state.count - state.anchorAt;
#endif
}

// Moves the anchor on each time the count doubles, since the orbit may not have settled before.
void renewAnchor(complex whole, int exponent) {
#if PERIOD && DETECTS_INTERIOR
    if (state.count < 2u * state.anchorAt) return;
    state.anchor = whole;
    state.anchorExponent = exponent;
    state.anchorAt = state.count;
    state.period = 0u;
#endif
}

// Brent's cycle detection. Only an exact repeat counts, so the result is what running to the limit would have given.
bool closesCycle(complex whole, int exponent) {
#if DETECTS_INTERIOR
    measurePeriod(whole, exponent);
    bool repeats = isWholeRoundsAfter(state.savedAt) && whole == state.saved && exponent == state.savedExponent;
#if PERIOD
    repeats = repeats && state.period != 0u;
#endif
    if (repeats) return true;
    renewAnchor(whole, exponent);
    if (state.count >= 2u * state.savedAt) {
        state.saved = whole;
        state.savedExponent = exponent;
        state.savedAt = state.count;
    }
#endif
    return false;
}

// Updates the stripe average or the trap value after a step to `full`.
void observe(complex whole) {
#if MARK
    state.previousMark = state.mark;
    if (hasOverflowed(whole.x) || hasOverflowed(whole.y)) return;
    if (look.method == methodStripes) {
        Scaled direction = normalised(whole, 0);
        float angle = direction.e == zeroExponent ? 0.0 : atan(float(direction.m.y), float(direction.m.x));
        state.mark = stripeAfter(state.mark, angle);
    } else {
        state.mark = trapAfter(state.mark, vec2(clamp(whole, real(-1e9), real(1e9))));
    }
#endif
}

float periodFound() {
#if PERIOD
    return float(state.period);
#else
    return 0.0;
#endif
}

// The orbit statistic after the last step, and after the step before it.
vec2 lastMarks() {
#if MARK
    return vec2(state.mark, state.previousMark);
#else
    return vec2(0.0);
#endif
}
