// Direct iteration of a custom formula. src/gpu/escape/custom_kernel.cpp generates the step macros and fills `entries`.

#include "formula/operations.glsl"

struct Entry {
    complex value;
    real norm;
    uint index;
};

// The formula's constants. A deep view adds the index of each hybrid phase's first critical zone, and then the zones.
layout(std140, binding = 0) uniform Entries { Entry entries[ENTRIES]; };
#define constantAt(number) entries[number].value

uniform complex constant;
uniform complex axisRatio;
uniform real stopNorm;

complex c;
complex cByX;
complex cByY;
// The values from before the last step, for the smooth count.
real testNormBefore;
complex gradientBefore = complex(0.0);

void setConstant(complex pixelOffset) {
    real scale = JULIA == 1 ? 0.0 : twoTo(scaleExponent);
    c = constant + pixelOffset * scale;
    cByX = axisX * scale;
    cByY = axisY * scale;
}

void saveTestNorm() {
    testNormBefore = state.testNorm.x;
#if DERIVATIVES
    gradientBefore = state.gradient;
#endif
}

// Tests the stop rule. A small starting value does not stop an orbit.
bool hasStopped() {
    return isPastBailout(state.testNorm.x) || (state.testNorm.x < stopNorm && stepsBetween(Count(0u), state.count) != 0u);
}

void initDirect() {
    INIT_STEP
    saveTestNorm();
    state.mode = hasStopped() || stepsToLimit(state.count) == 0u ? modeEnded : modePlain;
}

void directStep() {
    saveTestNorm();
    switch (phaseAt(state.count)) { DIRECT_STEPS }
    state.count = countPlus(state.count, 1u);
    updateStatistic(state.z);
    // Measuring periods needs a cycle test at every step. An occasional test is enough just to find a cycle.
    if (hasStopped() || stepsToLimit(state.count) == 0u) {
        state.mode = modeEnded;
    } else if ((PERIOD == 1 || (wordsOf(state.count).x & 15u) == 0u) && closesCycle(state.z, 0)) {
        state.mode = modeCycle;
    }
}

vec3 logSizeOf(real testNorm, complex gradient) {
    if (hasOverflowed(testNorm)) return vec3(overflowedLogSize, 0.0, 0.0);
    testNorm = max(testNorm, twoTo(24 - largestExponent));
    return vec3(float(realLog(testNorm)) / 2.0, vec2(gradient / testNorm));
}

// The logarithm of the tested magnitude after the last step, and its gradient. Floats serve only the stop rule "large",
// and their testNorm may have overflowed by then while z itself is still in range.
vec3 lastLogSize() {
#if DOUBLES && DERIVATIVES
    return logSizeOf(state.testNorm.x, state.gradient);
#elif DOUBLES
    return logSizeOf(state.testNorm.x, complex(0.0));
#else
    real size = modulus(state.z);
    if (hasOverflowed(size)) return vec3(overflowedLogSize, 0.0, 0.0);
    vec3 logSize = vec3(realLog(size), 0.0, 0.0);
#if DERIVATIVES
    logSize.yz = vec2(complex(dot(state.z / size, state.byX), dot(state.z / size, state.byY)) / size);
#endif
    return logSize;
#endif
}

Sample finishedSample() {
    bool diverged = isPastBailout(state.testNorm.x) && uniforms.stopRule != stopLarge;
    if (state.mode == modeCycle) return insideSample(true, periodFound(), vec2(0.0));
    if (diverged) return insideSample(true, 0.0, vec2(0.0));
    if (!hasStopped()) return insideSample(false, periodFound(), vec2(state.z));
    return stoppedSample(wordsOf(state.count), vec2(state.z), logSizeOf(testNormBefore, gradientBefore), lastLogSize(),
                         lastStatistics().x, lastStatistics().y);
}

#if DIRECT

uniform complex origin;

void begin(complex pixelOffset) {
    setConstant(pixelOffset);
    real scale = twoTo(scaleExponent);
    state.z = origin + pixelOffset * scale;
#if DERIVATIVES
    state.byX = axisX * scale;
    state.byY = axisY * scale;
#endif
    initDirect();
}

// Iterates until the pixel finishes or `budget` steps are used. Returns what is left of `budget`.
int run(complex pixelOffset, int budget) {
    setConstant(pixelOffset);
    for (; state.mode == modePlain && budget > 0; budget -= DIRECT_COST) directStep();
    return budget;
}

#endif
