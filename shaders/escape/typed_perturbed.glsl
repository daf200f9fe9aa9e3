// Perturbation of a custom polynomial, with rebasing and BLA. Offsets are in floatexp until they go on directly.

#include "escape/skipping.glsl"

// Each reference point has a header, and then the coefficients of the step from it. In a header, `m` is the nearest
// rebase point, and `e` is the index at which that point's orbit starts, or -1 if pixels must go on directly.
struct Slot {
    complex m;
    int e;
    int isLast;
};

layout(std430, binding = 5) readonly buffer Slots { Slot slots[]; };

uniform complex startSlope;
uniform complex startMirror;
uniform int startExponent;
uniform int directFromExponent;
uniform int negligibleExponent;

Slot slotAt(int number) {
    return slots[state.index * uint(SLOTS + 1) + uint(number + 1)];
}

Scaled slot(int number) {
    return Scaled(slotAt(number).m, slotAt(number).e);
}

void keepTangents(Scaled byX, Scaled byY) {
#if SLOPE
    state.byX = byX.m;
    state.byY = byY.m;
    state.byXExponent = byX.e;
    state.byYExponent = byY.e;
#endif
}

void rebase(Scaled offset, uint index) {
    // Flush to zero, since near an attracting rebase point the exponent would double with every period.
    if (offset.e < negligibleExponent) offset = Scaled(complex(0.0), zeroExponent);
    state.z = offset.m;
    state.zExponent = offset.e;
    state.index = index;
    state.segment = -1;
    if (state.count != 0u && closesCycle(offset.m, offset.e)) state.mode = modeCycle;
}

// Stores the new offset z, and then rebases or switches to direct iteration if either is due. Returns the full z.
complex arrive(Scaled z, bool mayStay) {
    Slot heading = slotAt(-1);
    Scaled whole = normalised(plus(valueOf(exactOrbit[state.index]), z));
    complex place = heading.m + plain(whole);
    bool rebases = below(whole, largerPart(z.m), z.e) || heading.isLast != 0;
    bool large = z.e >= directFromExponent;
    state.z = z.m;
    state.zExponent = z.e;
    if (!mayStay || isOver(place) || (large && whole.e >= directFromExponent) || (rebases && heading.e < 0)) {
        changeMode(modeOpening);
        state.z = place;
    } else if (rebases) {
        rebase(whole, uint(heading.e));
    }
    return place;
}

// The full z before the last perturbed step. If the orbit escapes in that step, the smooth count needs it.
complex placeBefore = complex(0.0);
bool hasStepped = false;

// One step: the generated code computes w = f(Z + z, C + c) - f(Z, C), and a BLA step follows if one is valid.
void scaledStep(complex point) {
    Scaled offset = Scaled(state.z, state.zExponent);
    if (PAINTS == 1) placeBefore = slotAt(-1).m + plain(plus(valueOf(exactOrbit[state.index]), offset));
    Scaled cOffset = normalised(point, scaleExponent);
    Scaled w;
#if SLOPE
    Scaled byX = Scaled(state.byX, state.byXExponent);
    Scaled byY = Scaled(state.byY, state.byYExponent);
#endif
    switch (state.count % uint(TURNS)) { OFFSET_STEPS }
    int segment = chooseSegment(w);
#if SLOPE
    keepTangents(advanced(byX, axisX), advanced(byY, axisY));
#endif
    offset = advanced(w, point);
    moveOn();
    complex whole = arrive(offset, true);
    if (segment < 0 || REFERENCE_MARKS == 1) observe(whole);
    hasStepped = segment < 0;
}

// Rebases a pixel so close to a critical point that direct iteration would lose its offset. Returns the work done.
int sendBack() {
    uint turn = uint(GIVENS) + state.count % uint(TURNS);
    uint first = entries[turn].index;
    uint end = entries[turn + 1u].index;
    for (uint dip = first; dip < end && state.mode == modePlain; ++dip) {
        complex offset = state.z - entries[dip].value;
        if (dot(offset, offset) < entries[dip].norm) {
            changeMode(modeScaled);
            rebase(normalised(offset, 0), entries[dip].index);
        }
    }
    return int(end - first);
}

Scaled atStart(complex move) {
    return normalised(mapped(startSlope, startMirror, startExponent, Scaled(move, scaleExponent)));
}

void begin(complex point) {
    state.mode = modeScaled;
    state.index = firstIndex;
    keepTangents(atStart(axisX), atStart(axisY));
    arrive(atStart(point), firstSegment >= 0);
}

int run(complex point, int budget) {
    setConstant(point);
    while (budget > 0 && state.mode < modeEnded) {
        for (; budget > 0 && state.mode == modeScaled; budget -= SCALED_COST) scaledStep(point);
        if (state.mode == modeOpening) {
            openDirectly();
            if (PAINTS == 1 && hasStepped && look.stop == stopLarge) levelBefore = dot(placeBefore, placeBefore);
        }
        for (; budget > 0 && state.mode == modePlain; budget -= DIRECT_COST) {
            budget -= sendBack();
            if (state.mode == modePlain) directStep();
        }
    }
    return budget;
}
