// One pixel's orbit, and what is learnt from it as it runs.

const int modePlain = 0;   // Numbers have no exponent.
const int modeScaled = 1;
const int modeOpening = 2;  // A typed formula's z has become whole and plain, and has no level yet.
const int modeEnded = 3;    // z is whole and plain: it has stopped, or reached the limit.
const int modeCycle = 4;

// Stored between passes. At most `stateBytes` in gpu/kernel.cpp.
struct State {
    complex z;
    complex saved;  // An earlier whole z, for finding cycles.
#if TYPED
    complex level;  // In x. See typed_formula.h.
    complex gradient;
#endif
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
    bool inTurn = (state.count - state.savedAt) % uint(TURNS) == 0u && state.count != state.savedAt;
#if PERIOD
    // Rounding can make the exact cycle a multiple of the period, so the period is the first near return.
    complex gap = whole - state.saved * twoTo(min(state.savedExponent - exponent, 20));
    if (inTurn && state.period == 0u && largerPart(gap) <= 1e-4 * largerPart(whole) + (DIRECT == 1 ? 1e-6 : 0.0)) {
        state.period = state.count - state.savedAt;
    }
#endif
    if (inTurn && whole == state.saved && exponent == state.savedExponent) return true;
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

float periodFound() {
#if PERIOD
    return float(state.period);
#else
    return 0.0;
#endif
}

// The latest, and the one before.
vec2 lastMarks() {
#if MARK
    return vec2(state.mark, state.previousMark);
#else
    return vec2(0.0);
#endif
}
