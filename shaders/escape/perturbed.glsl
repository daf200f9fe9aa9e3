// Perturbation of the built-in formulas, with rebasing and bivariate linear approximation (BLA). Z is the reference, z
// is the pixel's offset (delta) from it, and `full` is Z + z. Offsets are in floatexp while they are small enough for
// BLA steps, and in plain floats or doubles after that.

#include "escape/bla.glsl"
#include "escape/reference.glsl"
#if TRANSFORMED
#include "escape/transformed.glsl"
#endif

uniform uint criticalEnd;  // The index of the critical orbit's last point.
uniform uint lastIndex;  // The index of the last point of all.
uniform int plainFromExponent;  // Offsets from 2 to this power on need no floatexp.

// The cost of a floatexp step, in plain steps.
const int floatExpCost = 6;

// The glitch test for high powers. Since a step's rounding error is relative to |Z|^POWER, a pixel must rebase once |Z
// + z|^POWER is below a quarter of that, long before |Z + z| < |z|. This is |Z + z|^2 / |Z|^2 at that moment.
const real glitchRatio = exp2(-4.0 / float(POWER));

// Whether the offset z from `point`, at `state.index`, must be rebased. `full` is their sum. The tests are made apart,
// since a call or a uniform after || would compile to a branch.
bool mustRebase(complex point, complex z, complex full) {
    bool isNearer = largerPart(full) < largerPart(z);
    bool isGlitchProne = dot(full, full) < glitchRatio * dot(point, point);
    bool endsCritical = state.index == criticalEnd;
    bool endsInitial = state.index == lastIndex;
    return isNearer || (POWER > 2 && isGlitchProne) || endsCritical || (JULIA == 1 && endsInitial);
}

// Z at `state.index`, while floatexp steps are being taken.
FloatExpPoint reference;

// Stores the new offset z, and ends the orbit if it is over. Otherwise it rebases (Zhuoran's method) if |Z + z| < |z|
// or the reference has ended: z becomes Z + z, at index 0, with `restart` as the BLA step to try. Returns Z + z.
complex rebaseOrEnd(ComplexExp z, int restart) {
    ComplexExp point = valueOf(reference);
    int e = max(point.e, z.e);
    complex offset = z.m * twoTo(z.e - e);
    complex scaledPoint = point.m * twoTo(point.e - e);
    complex sum = scaledPoint + offset;
    complex full = sum * twoTo(e);
    bool over = isOver(full);
    bool rebases = mustRebase(scaledPoint, offset, sum);
    if (over || rebases) {
        z = normalised(sum, e);
        state.index = 0u;
        state.bla = restart;
        reference = FloatExpPoint(complex(0.0), ivec2(zeroExponent));
        if (over || closesCycle(z.m, z.e)) state.mode = over ? modeEnded : modeCycle;
    }
    state.z = z.m;
    state.zExponent = z.e;
    return full;
}

// One step in floatexp: w = f(Z + z) - f(Z), and then z = A w + B c if a BLA step is valid, or else z = w + c.
void floatExpStep(complex pixelOffset) {
    ComplexExp z = ComplexExp(state.z, state.zExponent);
    // Each part of Z in units of z's exponent, for the fold.
    complex rescaled = reference.m * complex(twoTo(min(reference.e.x - z.e, 60)), twoTo(min(reference.e.y - z.e, 60)));
    ComplexExp base = scaleParts(valueOf(reference), foldSigns(reference.m));
    ComplexExp offset = ComplexExp(foldedOffset(rescaled, reference.m, z.m), z.e);
    ComplexExp w = powerDifference(base, offset);

    int chosen = chooseBlaStep(state.bla, w);
    BlaStep bla = blaSteps[chosen];

#if DERIVATIVES
    ComplexExp foldedZ = plus(base, offset);
    complex signs = foldSigns(rescaled + z.m);
    ComplexExp byX = applyLinearPart(bla, propagated(ComplexExp(state.byX, state.byXExponent), foldedZ, signs), axisX);
    ComplexExp byY = ComplexExp(state.byY, state.byYExponent);
    if (FOLD != 0) byY = applyLinearPart(bla, propagated(byY, foldedZ, signs), axisY);
    state.byX = byX.m;
    state.byY = byY.m;
    state.byXExponent = byX.e;
    state.byYExponent = byY.e;
#endif
    z = applyLinearPart(bla, w, pixelOffset);
    advanceIndex(chosen, bla);
    reference = FloatExpPoint(bla.endMantissas, bla.endExponents);
    if (chosen == singleStep) {
        reference = floatExpPointAt(state.index);
        state.bla = blaStartingAt(state.index);
    }
    complex full = rebaseOrEnd(z, bla.restart);
    if (chosen == singleStep || REFERENCE_STATISTICS == 1) updateStatistic(full);
    bool isLarge = state.zExponent >= plainFromExponent;
    if (state.mode == modeFloatExp && chosen == singleStep && isLarge) state.mode = modePlain;
}

// Steps in floatexp until the mode changes. Returns what is left of `budget`.
int floatExpSteps(complex pixelOffset, int budget) {
    reference = floatExpPointAt(state.index);
    if (state.bla < 0) state.bla = blaStartingAt(state.index);
    for (; budget > 0 && state.mode == modeFloatExp; budget -= floatExpCost) floatExpStep(pixelOffset);
    if (state.mode != modeFloatExp) changeMode(state.mode);
    return budget;
}

// Single perturbed steps without exponents or BLA. Returns what is left of `budget`.
//
// Some lane of a wave rebases at nearly every step, so the inner loop does that without a branch. It leaves the limit
// and cycles to the outer loop, which sees the last rebase of each burst. Measuring periods needs bursts of one step.
int plainSteps(complex pixelOffset, int budget) {
    const uint burst = PERIOD == 1 ? 1u : 32u;
    real cScale = JULIA == 1 ? 0.0 : twoTo(scaleExponent);
    complex c = pixelOffset * cScale;
    real smallest = twoTo(plainFromExponent - 4);
    real bailoutNorm = escapeNorm;
    complex point = plainPointAt(state.index);
    while (budget > 0 && state.mode == modePlain) {
        uint most = min(min(burst, uint(budget)), stepsToLimit(state.count));
        uint left = most;
        complex lastRebase = complex(0.0);
        complex full;
        bool isTiny;
        bool goesOn;
        do {
            complex z = powerDifference(point * foldSigns(point), foldedOffset(point, point, state.z)) + c;
            // A square of an offset this size cannot underflow, but a higher power may. Floatexp then repeats the step.
            if (POWER > 2 && largerPart(z) < smallest) {
                isTiny = true;
                full = point + state.z;
                break;
            }
#if DERIVATIVES
            complex signs = foldSigns(point + state.z);
            state.byX = propagated(state.byX, (point + state.z) * signs, signs) + axisX * cScale;
            if (FOLD != 0) state.byY = propagated(state.byY, (point + state.z) * signs, signs) + axisY * cScale;
#endif
            point = plainPointAt(++state.index);
            full = point + z;
            updateStatistic(full);
            bool rebases = mustRebase(point, z, full);
            state.z = rebases ? full : z;
            bool isSmall = largerPart(state.z) < smallest;
            bool isInside = dot(full, full) <= bailoutNorm;
            isTiny = POWER == 2 && isSmall;
            --left;
            goesOn = left != 0u && !isTiny && isInside;
            state.index = rebases ? 0u : state.index;
            point = rebases ? complex(0.0) : point;
            lastRebase = rebases ? full : lastRebase;
        } while (goesOn);
        budget -= int(max(most - left, 1u));
        state.count = countPlus(state.count, most - left);
        if (isOver(full)) {
            state.z = full;
            state.mode = modeEnded;
        } else if ((state.index == 0u || largerPart(lastRebase) > 0.0) && left != most && closesCycle(lastRebase, 0)) {
            state.mode = modeCycle;
        } else if (isTiny) {
            state.mode = modeFloatExp;
        } else if (PERIOD == 1 && state.index != 0u && largerPart(state.z) > twoTo(-20)) {
            // A pixel this far from the reference may have a cycle of its own, which rebases only now and then.
            measurePeriod(full, 0);
            renewAnchor(full, 0);
        }
    }
    if (state.mode == modeFloatExp) {
        changeMode(modeFloatExp);
        state.bla = -1;
    }
    return budget;
}

void begin(complex pixelOffset) {
    state.mode = modeFloatExp;
    state.index = firstIndex;
    state.bla = firstBla;
    state.zExponent = zeroExponent;
#if DERIVATIVES
    state.byX = JULIA == 1 ? axisX : complex(0.0);
    state.byY = JULIA == 1 ? axisY : complex(0.0);
    state.byXExponent = JULIA == 1 ? scaleExponent : zeroExponent;
    state.byYExponent = state.byXExponent;
#endif
#if TRANSFORMED
    beginTransformed(pixelOffset);
#elif JULIA
    reference = floatExpPointAt(firstIndex);
    rebaseOrEnd(normalised(pixelOffset, scaleExponent), blaSteps[firstBla].restart);
    if (state.mode == modeEnded) changeMode(modeEnded);
#endif
}

int run(complex pixelOffset, int budget) {
#if TRANSFORMED
    budget = transformedSteps(pixelOffset, budget);
#endif
    while (budget > 0 && state.mode < modeEnded) {
        if (state.mode == modeFloatExp) budget = floatExpSteps(pixelOffset, budget);
        if (state.mode == modePlain) budget = plainSteps(pixelOffset, budget);
    }
    return budget;
}
