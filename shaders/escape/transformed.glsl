// Direct iteration near a minibrot of z^2 + c, one step of y = A z for each of its periods. This is the approximation
// transformation: see src/families/escape/plan/transformation.h.

uniform complex transformedConstant;
uniform complex transformedFactor;
uniform real transformedNorm;  // The transformation holds while |y|^2 is at most this.
uniform uint transformedPeriod;
uniform complex inverseScale;  // 1 / A, in floatexp.
uniform int inverseScaleExponent;

complex transformedC(complex pixelOffset) {
    return transformedConstant + times(transformedFactor, pixelOffset);
}

void beginTransformed(complex pixelOffset) {
    state.mode = DETECTS_INTERIOR == 1 && mainPeriod(vec2(transformedC(pixelOffset))) != 0 ? modeCycle : modeTransformed;
}

// Iterates until the pixel proves to be inside or must go on in floatexp. Returns what is left of `budget`.
int transformedSteps(complex pixelOffset, int budget) {
    complex c = transformedC(pixelOffset);
    complex cByX = times(transformedFactor, axisX);
    while (budget > 0 && state.mode == modeTransformed) {
        // Perturbation takes the last period before the limit.
        uint most = min(16u, (stepsToLimit(state.count) - 1u) / transformedPeriod);
        uint done = 0u;
        for (; done < most && dot(state.z, state.z) <= transformedNorm; ++done) {
#if DERIVATIVES
            state.byX = 2.0 * times(state.z, state.byX) + cByX;
#endif
            state.z = times(state.z, state.z) + c;
        }
        budget -= int(done) + 1;
        state.count = countPlus(state.count, done * transformedPeriod);
        if (done == 0u) {
            state.z = times(state.z, inverseScale);
            state.zExponent = inverseScaleExponent;
#if DERIVATIVES
            state.byX = times(state.byX, inverseScale);
            state.byXExponent = inverseScaleExponent;
#endif
            changeMode(modeFloatExp);
        } else if (closesCycle(state.z, 0)) {
            state.mode = modeCycle;
        }
    }
    return budget;
}
