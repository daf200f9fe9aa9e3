// Direct iteration of a built-in formula, without perturbation, for shallow views.

uniform complex origin;
uniform complex constant;

void begin(complex pixelOffset) {
    real scale = twoTo(scaleExponent);
    state.mode = modePlain;
    state.z = JULIA == 1 ? origin + pixelOffset * scale : complex(0.0);
#if DERIVATIVES
    state.byX = JULIA == 1 ? axisX * scale : complex(0.0);
    state.byY = JULIA == 1 ? axisY * scale : complex(0.0);
#endif
    if (isOver(state.z)) state.mode = modeEnded;
#if MAIN_BULBS
    int period = mainPeriod(vec2(origin + pixelOffset * scale));
    if (period != 0) state.mode = modeCycle;
#if PERIOD
    state.period = uint(period);
#endif
#endif
}

void advance(complex c, real cScale) {
    complex signs = foldSigns(state.z);
#if DERIVATIVES
    state.byX = propagated(state.byX, state.z * signs, signs) + axisX * cScale;
    if (FOLD != 0) state.byY = propagated(state.byY, state.z * signs, signs) + axisY * cScale;
#endif
    state.z = raised(state.z * signs, POWER) + c;
}

// Iterates until the pixel finishes or `budget` steps are used. Returns what is left of `budget`.
int run(complex pixelOffset, int budget) {
    real cScale = JULIA == 1 ? 0.0 : twoTo(scaleExponent);
    complex c = constant + pixelOffset * cScale;
    // Measuring periods needs a cycle test at every step. An occasional test is enough just to find a cycle.
    const uint burst = PERIOD == 1 ? 1u : 32u;
#if BLOCKS
    // A block has no branches; the one in which a pixel escapes is repeated step by step below. z may overflow within a
    // block, so escape is noted early enough: the escape radius leaves room for one more step, or two at power 2.
    const uint block = 16u;
    const uint stride = POWER == 2 ? 2u : 1u;
    real escapeRadius = sqrt(escapeNorm);
    while (state.mode == modePlain && budget > 0 && stepsToLimit(state.count) > block) {
        State before = state;
        bool escaped = false;
        for (uint done = 1u; done <= block; ++done) {
            advance(c, cScale);
            bool isOutside = largerPart(state.z) > escapeRadius;
            if (done % stride == 0u) escaped = escaped || isOutside;
        }
        budget -= int(block);
        if (escaped || dot(state.z, state.z) > escapeNorm) {
            state = before;
            budget = max(budget, 1);
            break;
        }
        state.count = countPlus(state.count, block);
        if (closesCycle(state.z, 0)) state.mode = modeCycle;
    }
#endif
    while (state.mode == modePlain && budget > 0) {
        uint most = min(burst, stepsToLimit(state.count));
        uint done = 0u;
        do {
            advance(c, cScale);
            updateStatistic(state.z);
        } while (++done < most && dot(state.z, state.z) <= escapeNorm);
        state.count = countPlus(state.count, done);
        budget -= int(done);
        if (isOver(state.z)) {
            state.mode = modeEnded;
        } else if (closesCycle(state.z, 0)) {
            state.mode = modeCycle;
        }
    }
    return budget;
}
