// The state of one pixel's orbit, with the escape test, cycle detection and orbit statistics that all variants share.

#include "escape/count.glsl"

const int modePlain = 0;  // Iterating in ordinary floats or doubles.
const int modeFloatExp = 1;  // Iterating by perturbation in floatexp.
const int modeInitDirect = 2;  // A custom formula is about to go on directly: z is full, with no testNorm yet.
const int modeTransformed = 3;  // Iterating directly under the approximation transformation.
const int modeEnded = 4;  // The orbit has stopped or reached the limit. z is the full value, with no exponent.
const int modeCycle = 5;  // The orbit has repeated, so the pixel is inside.

// A pixel's state, which is stored between passes. It must fit in `stateBytes` of src/gpu/escape/kernel.cpp.
struct State {
    complex z;  // The offset from the reference under perturbation; otherwise the full value.
    complex saved;  // An earlier full z, for cycle detection.
#if PERIOD
    complex anchor;  // An earlier full z, for measuring the period.
#endif
#if CUSTOM
    complex testNorm;  // Only x is used. See custom_formula.h for this and `gradient`.
    complex gradient;
#endif
#if DERIVATIVES
    complex byX;  // The derivatives of z along the picture's axes.
    complex byY;
    int byXExponent;
    int byYExponent;
#endif
#if STATISTIC
    float statistic;  // The stripe average or the trap value.
    float previousStatistic;
#endif
#if PERIOD
    Count anchorAt;
    uint period;
    int anchorExponent;
#endif
    Count savedAt;
    Count count;
    int zExponent;
    int savedExponent;
    uint pixel;
    int mode;
    uint index;  // The current point of the reference orbit.
    int bla;  // The BLA step to try first, or -1.
};

State state;

State blankState() {
    return State(complex(0.0), complex(1e30),
#if PERIOD
                 complex(1e30),
#endif
#if CUSTOM
                 complex(0.0), complex(0.0),
#endif
#if DERIVATIVES
                 complex(0.0), complex(0.0), 0, 0,
#endif
#if STATISTIC
                 0.0, 0.0,
#endif
#if PERIOD
                 Count(0u), 0u, 0,
#endif
                 Count(0u), Count(0u), 0, 0, 0u, modePlain, 0u, -1);
}

uniform real escapeNorm;

// `norm` is a squared magnitude. A built-in formula's escape radius keeps it in range; a custom one's may overflow.
bool isPastBailout(real norm) {
    return (CUSTOM == 1 && hasOverflowed(norm)) || norm > escapeNorm;
}

bool isOver(complex full) {
    bool isAtLimit = stepsToLimit(state.count) == 0u;
    return isPastBailout(dot(full, full)) || isAtLimit;
}

// True if the orbit has moved on since step `earlier`, and is at the same hybrid phase as it was then.
bool isSamePhaseAs(Count earlier) {
    return phaseAt(state.count) == phaseAt(earlier) && stepsBetween(earlier, state.count) != 0u;
}

// Rounding can make an exact cycle a multiple of the period, so the period is the first near return to the anchor.
void measurePeriod(complex full, int exponent) {
#if PERIOD && DETECTS_INTERIOR
    complex gap = full - state.anchor * twoTo(min(state.anchorExponent - exponent, 20));
    bool isNear = largerPart(gap) <= twoTo(-20) * largerPart(full);
    if (isNear && state.period == 0u && isSamePhaseAs(state.anchorAt)) state.period = stepsBetween(state.anchorAt, state.count);
#endif
}

// Moves the anchor on each time the count doubles, since the orbit may not have settled before.
void renewAnchor(complex full, int exponent) {
#if PERIOD && DETECTS_INTERIOR
    if (!isAtLeastTwice(state.count, state.anchorAt)) return;
    state.anchor = full;
    state.anchorExponent = exponent;
    state.anchorAt = state.count;
    state.period = 0u;
#endif
}

// Brent's cycle detection. Only an exact repeat counts, so the result is what running to the limit would have given.
bool closesCycle(complex full, int exponent) {
#if DETECTS_INTERIOR
    measurePeriod(full, exponent);
    bool repeats = isSamePhaseAs(state.savedAt) && full == state.saved && exponent == state.savedExponent;
#if PERIOD
    repeats = repeats && state.period != 0u;
#endif
    if (repeats) return true;
    renewAnchor(full, exponent);
    if (isAtLeastTwice(state.count, state.savedAt)) {
        state.saved = full;
        state.savedExponent = exponent;
        state.savedAt = state.count;
    }
#endif
    return false;
}

// Updates the stripe average or the trap value after a step to `full`.
void updateStatistic(complex full) {
#if STATISTIC
    state.previousStatistic = state.statistic;
    if (hasOverflowed(full.x) || hasOverflowed(full.y)) return;
    if (needs(channelStripes)) {
        ComplexExp direction = normalised(full, 0);
        float angle = direction.e == zeroExponent ? 0.0 : atan(float(direction.m.y), float(direction.m.x));
        state.statistic = stripeAfter(state.statistic, angle);
    } else {
        state.statistic = trapAfter(state.statistic, vec2(clamp(full, real(-1e9), real(1e9))));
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
vec2 lastStatistics() {
#if STATISTIC
    return vec2(state.statistic, state.previousStatistic);
#else
    return vec2(0.0);
#endif
}
