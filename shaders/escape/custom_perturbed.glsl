// Perturbation of a custom polynomial, with rebasing and BLA. Offsets are in floatexp until they go on directly.

#include "escape/bla.glsl"

// Each reference point has two headers, and then the coefficients of the step from it. In the first header, `m` is the
// nearest rebase point, `e` is the index at which that point's orbit starts, or -1 if pixels must go on directly, and
// `extra` is 1 at the orbit's end. The second is the point itself, and its `extra` is the BLA step that starts there.
struct Coefficient {
    complex m;
    int e;
    int extra;
};
const int rebaseHeader = -2;
const int pointHeader = -1;

layout(std430, binding = 5) readonly buffer Coefficients { Coefficient coefficients[]; };

uniform complex startFactor;
uniform complex startConjFactor;
uniform int startExponent;
uniform int directFromExponent;
uniform int negligibleExponent;

Coefficient coefficientAt(int number) {
    return coefficients[state.index * uint(COEFFICIENTS + 2) + uint(number + 2)];
}

ComplexExp coefficient(int number) {
    return ComplexExp(coefficientAt(number).m, coefficientAt(number).e);
}

void storeTangents(ComplexExp byX, ComplexExp byY) {
#if DERIVATIVES
    state.byX = byX.m;
    state.byY = byY.m;
    state.byXExponent = byX.e;
    state.byYExponent = byY.e;
#endif
}

void rebase(ComplexExp offset, uint index) {
    // Flush to zero, since near an attracting rebase point the exponent would double with every period.
    if (offset.e < negligibleExponent) offset = ComplexExp(complex(0.0), zeroExponent);
    state.z = offset.m;
    state.zExponent = offset.e;
    state.index = index;
    state.bla = -1;
    if (stepsBetween(Count(0u), state.count) != 0u && closesCycle(offset.m, offset.e)) state.mode = modeCycle;
}

// Stores the new offset z, and then rebases or switches to direct iteration if either is due. Returns the full z.
complex rebaseOrLeave(ComplexExp z, bool mayStay) {
    Coefficient header = coefficientAt(rebaseHeader);
    ComplexExp full = normalised(plus(coefficient(pointHeader), z));
    complex position = header.m + toComplex(full);
    bool rebases = below(full, largerPart(z.m), z.e) || header.extra != 0;
    bool large = z.e >= directFromExponent;
    state.z = z.m;
    state.zExponent = z.e;
    if (!mayStay || isOver(position) || (large && full.e >= directFromExponent) || (rebases && header.e < 0)) {
        changeMode(modeInitDirect);
        state.z = position;
    } else if (rebases) {
        rebase(full, uint(header.e));
    }
    return position;
}

// The full z before the last perturbed step. If the orbit escapes in that step, the smooth count needs it.
complex positionBefore = complex(0.0);
bool hasStepped = false;

// One step: the generated code computes w = f(Z + z, C + c) - f(Z, C), and a BLA step follows if one is valid.
void floatExpStep(complex pixelOffset) {
    ComplexExp offset = ComplexExp(state.z, state.zExponent);
    if (WRITES_COLOUR == 1)
        positionBefore = coefficientAt(rebaseHeader).m + toComplex(plus(coefficient(pointHeader), offset));
    ComplexExp cOffset = normalised(pixelOffset, scaleExponent);
    ComplexExp w;
#if DERIVATIVES
    ComplexExp byX = ComplexExp(state.byX, state.byXExponent);
    ComplexExp byY = ComplexExp(state.byY, state.byYExponent);
#endif
    switch (phaseAt(state.count)) { PERTURBED_STEPS }
    int chosen = chooseBlaStep(state.bla < 0 ? coefficientAt(pointHeader).extra : state.bla, w);
    BlaStep bla = blaSteps[chosen];
#if DERIVATIVES
    storeTangents(applyLinearPart(bla, byX, axisX), applyLinearPart(bla, byY, axisY));
#endif
    offset = applyLinearPart(bla, w, pixelOffset);
    advanceIndex(chosen, bla);
    complex full = rebaseOrLeave(offset, true);
    if (chosen == singleStep || REFERENCE_STATISTICS == 1) updateStatistic(full);
    hasStepped = chosen == singleStep;
}

// Rebases a pixel so close to a critical point that direct iteration would lose its offset. Returns the work done.
int resumePerturbation() {
    uint phaseEntry = uint(CONSTANTS) + phaseAt(state.count);
    uint first = entries[phaseEntry].index;
    uint end = entries[phaseEntry + 1u].index;
    for (uint zone = first; zone < end && state.mode == modePlain; ++zone) {
        complex offset = state.z - entries[zone].value;
        if (dot(offset, offset) < entries[zone].norm) {
            changeMode(modeFloatExp);
            rebase(normalised(offset, 0), entries[zone].index);
        }
    }
    return int(end - first);
}

ComplexExp atStart(complex move) {
    return normalised(applyJacobian(startFactor, startConjFactor, startExponent, ComplexExp(move, scaleExponent)));
}

void begin(complex pixelOffset) {
    state.mode = modeFloatExp;
    state.index = firstIndex;
    storeTangents(atStart(axisX), atStart(axisY));
    rebaseOrLeave(atStart(pixelOffset), firstBla >= 0);
}

int run(complex pixelOffset, int budget) {
    setConstant(pixelOffset);
    while (budget > 0 && state.mode < modeEnded) {
        for (; budget > 0 && state.mode == modeFloatExp; budget -= FLOATEXP_COST) floatExpStep(pixelOffset);
        if (state.mode == modeInitDirect) {
            initDirect();
            if (WRITES_COLOUR == 1 && hasStepped && uniforms.stopRule == stopLarge)
                testNormBefore = dot(positionBefore, positionBefore);
        }
        for (; budget > 0 && state.mode == modePlain; budget -= DIRECT_COST) {
            budget -= resumePerturbation();
            if (state.mode == modePlain) directStep();
        }
    }
    return budget;
}
