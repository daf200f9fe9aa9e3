// Perturbation of the built-in formulas, with rebasing and bivariate linear approximation (BLA). Z is the reference, z
// is the pixel's offset (delta) from it, and `full` is Z + z. Offsets are in floatexp while they are small enough for
// BLA steps, and in plain floats or doubles after that.

#include "escape/bla.glsl"

// The reference orbits without exponents. The critical orbit comes first, and a Julia set's initial orbit follows it.
layout(std430, binding = 5) readonly buffer PlainOrbit { complex plainOrbit[]; };

uniform uint criticalEnd;  // The index of the critical orbit's last point.
uniform uint lastIndex;  // The index of the last point of all.
uniform int plainFromExponent;  // Offsets from 2 to this power on need no floatexp.

// The cost of a floatexp step, in plain steps.
const int floatExpCost = 8;

// The glitch test for high powers. Since a step's rounding error is relative to |Z|^POWER, a pixel must rebase once |Z
// + z|^POWER is below a quarter of that, long before |Z + z| < |z|. This is |Z + z|^2 / |Z|^2 at that moment.
const real glitchRatio = exp2(-4.0 / float(POWER));

// Stores the new offset z, and ends the orbit if it is over. Otherwise it rebases (Zhuoran's method) if |Z + z| < |z|
// or the reference has ended: z becomes Z + z, at index 0, with `restart` as the BLA step to try. Returns Z + z.
complex rebaseOrEnd(ComplexExp z, int restart) {
    ComplexExp reference = valueOf(floatExpOrbit[state.index]);
    ComplexExp full = normalised(plus(reference, z));
    bool over = isOver(toComplex(full));
    bool rebases = below(full, largerPart(z.m), z.e) || state.index == criticalEnd || state.index == lastIndex;
    if (POWER > 2 && full.e <= reference.e + 1) {
        complex shrunk = full.m * twoTo(max(full.e - reference.e, -30));
        rebases = rebases || dot(shrunk, shrunk) < glitchRatio * dot(reference.m, reference.m);
    }
    if (over || rebases) z = full;
    state.z = z.m;
    state.zExponent = z.e;
    if (over) {
        changeMode(modeEnded);
    } else if (rebases) {
        state.index = 0u;
        state.bla = restart;
        if (closesCycle(z.m, z.e)) state.mode = modeCycle;
    }
    return toComplex(full);
}

// One step in floatexp: w = f(Z + z) - f(Z), and then z = A w + B c if a BLA step is valid, or else z = w + c.
void floatExpStep(complex pixelOffset) {
    FloatExpPoint exact = floatExpOrbit[state.index];
    ComplexExp z = ComplexExp(state.z, state.zExponent);
    // Each part of Z in units of z's exponent, for the fold.
    complex rescaled = exact.m * complex(twoTo(min(exact.e.x - z.e, 60)), twoTo(min(exact.e.y - z.e, 60)));
    ComplexExp base = scaleParts(valueOf(exact), foldSigns(exact.m));
    ComplexExp offset = ComplexExp(foldedOffset(rescaled, exact.m, z.m), z.e);
    ComplexExp w = powerDifference(base, offset);

    int bla = chooseBlaStep(w);

#if DERIVATIVES
    ComplexExp foldedZ = plus(base, offset);
    ComplexExp byX = applyLinearPart(
        propagated(ComplexExp(state.byX, state.byXExponent), foldedZ, foldSigns(rescaled + z.m)), axisX);
    ComplexExp byY = ComplexExp(state.byY, state.byYExponent);
    if (FOLD != 0) byY = applyLinearPart(propagated(byY, foldedZ, foldSigns(rescaled + z.m)), axisY);
    state.byX = byX.m;
    state.byY = byY.m;
    state.byXExponent = byX.e;
    state.byYExponent = byY.e;
#endif
    z = applyLinearPart(w, pixelOffset);
    advanceIndex();
    complex full = rebaseOrEnd(z, bla < 0 ? -1 : blaSteps[bla].restart);
    if (bla < 0 || REFERENCE_STATISTICS == 1) updateStatistic(full);
    if (state.mode == modeFloatExp && bla < 0 && state.zExponent >= plainFromExponent) changeMode(modePlain);
}

// Single perturbed steps without exponents or BLA, rebasing as above. Returns what is left of `budget`.
int plainSteps(complex pixelOffset, int budget) {
    real cScale = JULIA == 1 ? 0.0 : twoTo(scaleExponent);
    real smallest = twoTo(plainFromExponent - 4);
    complex reference = plainOrbit[state.index];
    while (budget > 0) {
        --budget;
        complex z = powerDifference(reference * foldSigns(reference), foldedOffset(reference, reference, state.z));
        z += pixelOffset * cScale;
        // The offset has become tiny, so this step is redone in floatexp, where a BLA step may be valid.
        if (largerPart(z) < smallest) {
            state.mode = modeFloatExp;
            break;
        }
#if DERIVATIVES
        complex signs = foldSigns(reference + state.z);
        state.byX = propagated(state.byX, (reference + state.z) * signs, signs) + axisX * cScale;
        if (FOLD != 0) state.byY = propagated(state.byY, (reference + state.z) * signs, signs) + axisY * cScale;
#endif
        ++state.count;
        reference = plainOrbit[++state.index];
        complex full = reference + z;
        updateStatistic(full);
        state.z = z;
        bool over = isOver(full);
        bool rebases = largerPart(full) < largerPart(z) ||
                       (POWER > 2 && dot(full, full) < glitchRatio * dot(reference, reference));
        if (over || rebases || state.index == criticalEnd || state.index == lastIndex) {
            state.z = full;
            state.index = 0u;
            reference = complex(0.0);
            if (over || closesCycle(full, 0)) {
                state.mode = over ? modeEnded : modeCycle;
                break;
            }
        } else if (PERIOD == 1 && largerPart(z) > twoTo(-20)) {
            // A pixel this far from the reference may have a cycle of its own, which rebases only now and then.
            measurePeriod(full, 0);
            renewAnchor(full, 0);
        }
    }
    if (state.mode == modeFloatExp) changeMode(modeFloatExp);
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
    if (JULIA == 1) rebaseOrEnd(normalised(pixelOffset, scaleExponent), blaSteps[firstBla].restart);
}

int run(complex pixelOffset, int budget) {
    while (budget > 0 && state.mode < modeEnded) {
        for (; budget > 0 && state.mode == modeFloatExp; budget -= floatExpCost) floatExpStep(pixelOffset);
        if (state.mode == modePlain) budget = plainSteps(pixelOffset, budget);
    }
    return budget;
}
