// One pixel's orbit, and what is learnt from it as it runs.

const int modePlain = 0;   // Numbers have no exponent.
const int modeScaled = 1;
const int modeEnded = 2;   // z is whole and plain: it has escaped, or reached the limit.
const int modeCycle = 3;

// Stored between passes. At most `stateBytes` in gpu/kernel.cpp.
struct State {
    complex z;
    complex saved;  // An earlier whole z, for finding cycles.
#if SLOPE
    complex byX;
    complex byY;
    int byXExponent;
    int byYExponent;
#endif
#if MARK
    float mark;
    float previousMark;
#endif
#if PERIOD
    uint period;
    uint unused;
#endif
    int zExponent;
    int savedExponent;
    uint savedAt;
    uint count;
    uint pixel;
    int mode;
    uint index;   // Into the reference.
    int segment;  // The one to try first, or -1.
};

State state;

State blankState() {
    return State(complex(0.0), complex(1e30),
#if SLOPE
                 complex(0.0), complex(0.0), 0, 0,
#endif
#if MARK
                 0.0, 0.0,
#endif
#if PERIOD
                 0u, 0u,
#endif
                 0, 0, 0u, 0u, 0u, modePlain, 0u, -1);
}

uniform real escapeNorm;

bool isOver(complex whole) {
    return !(dot(whole, whole) <= escapeNorm) || state.count >= look.limit;
}

// Brent's method. Only an exact repeat counts, so the result is what running to the limit would have given.
bool closesCycle(complex whole, int exponent) {
#if DETECTS_INTERIOR
#if PERIOD
    // Rounding can make the exact cycle a multiple of the period, so the period is the first near return.
    complex gap = whole - state.saved * twoTo(min(state.savedExponent - exponent, 20));
    if (state.period == 0u && largerPart(gap) <= 1e-4 * largerPart(whole) + (DIRECT == 1 ? 1e-6 : 0.0)) {
        state.period = state.count - state.savedAt;
    }
#endif
    if (whole == state.saved && exponent == state.savedExponent) return true;
    if (state.count >= 2u * state.savedAt) {
        state.saved = whole;
        state.savedExponent = exponent;
        state.savedAt = state.count;
#if PERIOD
        state.period = 0u;
#endif
    }
#endif
    return false;
}

// Updates the stripe or trap value after a step to z.
void observe(vec2 z) {
#if MARK
    state.previousMark = state.mark;
    if (look.method == methodStripes) {
        state.mark = mix(sin(float(look.stripes) * atan(z.y, z.x + 1e-30)), state.mark, stripeMemory);
        return;
    }
    float away = dot(z, z) * pointSharpness;
    if (look.trap == trapCross) away = min(z.x * z.x, z.y * z.y) * crossSharpness;
    if (look.trap == trapRing) away = (length(z) - 1.0) * (length(z) - 1.0) * ringSharpness;
    state.mark = max(state.mark * trapMemory, 1.0 / (1.0 + away));
#endif
}

Sample finishedSample() {
    float period = 0.0;
#if PERIOD
    period = float(state.period);
#endif
    if (state.mode == modeCycle) return insideSample(true, period, 0.0);
    if (dot(state.z, state.z) <= escapeNorm) return insideSample(false, period, length(vec2(state.z)));
    vec2 byX = vec2(0.0);
    vec2 byY = vec2(0.0);
    vec2 marks = vec2(0.0);
#if SLOPE
    byX = vec2(state.byX);
    // A formula that keeps angles turns one tangent into the other as the view does its axes.
    byY = vec2(FOLD != 0 ? state.byY : times(state.byX, times(axisY, conjugate(axisX)) / dot(axisX, axisX)));
#endif
#if MARK
    marks = vec2(state.mark, state.previousMark);
#endif
    return escapedSample(state.count, vec2(state.z), byX, byY, marks.x, marks.y);
}
