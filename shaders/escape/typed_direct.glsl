// Direct iteration of a typed formula. gpu/typed_kernel.cpp writes the macros that hold its steps, and fills `entries`.

#include "formula/operations.glsl"

struct Entry {
    complex value;
    real norm;
    uint index;
};

// The formula's givens. In a deep view, each turn's first dip follows, and then the dips.
layout(std140, binding = 0) uniform Entries { Entry entries[ENTRIES]; };
#define given(number) entries[number].value

uniform complex constant;
uniform complex quarterTurn;
uniform real stopNorm;

complex c;
complex cByX;
complex cByY;
// What the last step began with.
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

// An orbit may begin small.
bool hasStopped() {
    return !(state.level.x <= escapeNorm) || (state.level.x < stopNorm && state.count != 0u);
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
    observe(vec2(state.z));
    // Periods need a look at every step; otherwise one now and then finds the cycle too.
    if (hasStopped() || state.count >= look.limit) {
        state.mode = modeEnded;
    } else if ((PERIOD == 1 || (state.count & 15u) == 0u) && closesCycle(state.z, 0)) {
        state.mode = modeCycle;
    }
}

vec3 logSizeOf(real level, complex gradient) {
    level = max(level, twoTo(24 - largestExponent));
    return vec3(float(realLog(level)) / 2.0, vec2(gradient / level));
}

Sample finishedSample() {
    bool isNumber = state.level.x <= real(infinity);
    bool ranAway = !(state.level.x <= escapeNorm) && look.stop != stopLarge;
    if (state.mode == modeCycle) return insideSample(true, periodFound(), vec2(0.0));
    if (ranAway) return insideSample(true, 0.0, vec2(0.0));
    if (!hasStopped()) return insideSample(false, periodFound(), vec2(state.z));
    complex gradient = complex(0.0);
#if SLOPE
    gradient = state.gradient;
#endif
    return stoppedSample(state.count, vec2(state.z), logSizeOf(levelBefore, gradientBefore),
                         logSizeOf(isNumber ? state.level.x : infinity, gradient), lastMarks().x, lastMarks().y);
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

// Returns what is left of `budget`.
int run(complex point, int budget) {
    setConstant(point);
    for (; state.mode == modePlain && budget > 0; budget -= DIRECT_COST) directStep();
    return budget;
}

#endif
