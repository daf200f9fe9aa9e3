// Direct iteration of a custom formula. src/gpu/escape/custom_kernel.cpp generates the step macros and fills `entries`.

#include "formula/operations.glsl"

struct Entry {
    complex value;
    real norm;
    uint index;
};

// The formula's constants. A deep view adds the index of each hybrid phase's first critical zone, and then the zones.
layout(std140, binding = 0) uniform Entries { Entry entries[ENTRIES]; };
#define given(number) entries[number].value

uniform complex constant;
uniform complex quarterTurn;
uniform real stopNorm;

complex c;
complex cByX;
complex cByY;
// The values from before the last step, for the smooth count.
real levelBefore;
complex gradientBefore = complex(0.0);

void setConstant(complex point) {
    real scale = JULIA == 1 ? 0.0 : twoTo(scaleExponent);
    c = constant + point * scale;
    cByX = axisX * scale;
    cByY = axisY * scale;
}

void keepLevel() {
    levelBefore = state.level.x;
#if SLOPE
    gradientBefore = state.gradient;
#endif
}

// Tests the stop rule. A small starting value does not stop an orbit.
bool hasStopped() {
    return isPastBailout(state.level.x) || (state.level.x < stopNorm && state.count != 0u);
}

void openDirectly() {
    OPENING_STEP
    keepLevel();
    state.mode = hasStopped() || state.count >= look.limit ? modeEnded : modePlain;
}

void directStep() {
    keepLevel();
    switch (state.count % uint(TURNS)) { DIRECT_STEPS }
    ++state.count;
    observe(state.z);
    // Measuring periods needs a cycle test at every step. An occasional test is enough just to find a cycle.
    if (hasStopped() || state.count >= look.limit) {
        state.mode = modeEnded;
    } else if ((PERIOD == 1 || (state.count & 15u) == 0u) && closesCycle(state.z, 0)) {
        state.mode = modeCycle;
    }
}

vec3 logSizeOf(real level, complex gradient) {
    if (hasOverflowed(level)) return vec3(overflowedLogSize, 0.0, 0.0);
    level = max(level, twoTo(24 - largestExponent));
    return vec3(float(realLog(level)) / 2.0, vec2(gradient / level));
}

// The logarithm of the tested magnitude after the last step, and its gradient. Floats serve only the stop rule "large",
// and their testNorm may have overflowed by then while z itself is still in range.
vec3 lastLogSize() {
#if DOUBLES && SLOPE
    return logSizeOf(state.level.x, state.gradient);
#elif DOUBLES
    return logSizeOf(state.level.x, complex(0.0));
#else
    real size = modulus(state.z);
    if (hasOverflowed(size)) return vec3(overflowedLogSize, 0.0, 0.0);
    vec3 logSize = vec3(realLog(size), 0.0, 0.0);
#if SLOPE
    logSize.yz = vec2(complex(dot(state.z / size, state.byX), dot(state.z / size, state.byY)) / size);
#endif
    return logSize;
#endif
}

Sample finishedSample() {
    bool ranAway = isPastBailout(state.level.x) && look.stop != stopLarge;
    if (state.mode == modeCycle) return insideSample(true, periodFound(), vec2(0.0));
    if (ranAway) return insideSample(true, 0.0, vec2(0.0));
    if (!hasStopped()) return insideSample(false, periodFound(), vec2(state.z));
    return stoppedSample(state.count, vec2(state.z), logSizeOf(levelBefore, gradientBefore), lastLogSize(),
                         lastMarks().x, lastMarks().y);
}

#if DIRECT

uniform complex origin;

void begin(complex point) {
    setConstant(point);
    real scale = twoTo(scaleExponent);
    state.z = origin + point * scale;
#if SLOPE
    state.byX = axisX * scale;
    state.byY = axisY * scale;
#endif
    openDirectly();
}

// Iterates until the pixel finishes or `budget` steps are used. Returns what is left of `budget`.
int run(complex point, int budget) {
    setConstant(point);
    for (; state.mode == modePlain && budget > 0; budget -= DIRECT_COST) directStep();
    return budget;
}

#endif
