// Perturbation of the built-in formulas, with rebasing and bivariate linear approximation (BLA). Z is the reference, z
// is the pixel's offset (delta) from it, and `full` is Z + z. Offsets are in floatexp while they are small enough for
// BLA steps, and in plain floats or doubles after that.

#include "escape/skipping.glsl"

// The reference orbits without exponents. The critical orbit comes first, and a Julia set's initial orbit follows it.
layout(std430, binding = 5) readonly buffer PlainOrbit { complex plainOrbit[]; };

uniform uint criticalEnd;  // The index of the critical orbit's last point.
uniform uint lastIndex;  // The index of the last point of all.
uniform int plainFromExponent;  // Offsets from 2 to this power on need no floatexp.

// The cost of a floatexp step, in plain steps.
const int scaledCost = 8;

// The glitch test for high powers. Since a step's rounding error is relative to |Z|^POWER, a pixel must rebase once |Z
// + z|^POWER is below a quarter of that, long before |Z + z| < |z|. This is |Z + z|^2 / |Z|^2 at that moment.
const real rebaseRatio = exp2(-4.0 / float(POWER));

// Stores the new offset z, and ends the orbit if it is over. Otherwise it rebases (Zhuoran's method) if |Z + z| < |z|
// or the reference has ended: z becomes Z + z, at index 0, with `restart` as the BLA step to try. Returns Z + z.
complex arrive(Scaled z, int restart) {
    Scaled reference = valueOf(exactOrbit[state.index]);
    Scaled whole = normalised(plus(reference, z));
    bool over = isOver(plain(whole));
    bool rebases = below(whole, largerPart(z.m), z.e) || state.index == criticalEnd || state.index == lastIndex;
    if (POWER > 2 && whole.e <= reference.e + 1) {
        complex shrunk = whole.m * twoTo(max(whole.e - reference.e, -30));
        rebases = rebases || dot(shrunk, shrunk) < rebaseRatio * dot(reference.m, reference.m);
    }
    if (over || rebases) z = whole;
    state.z = z.m;
    state.zExponent = z.e;
    if (over) {
        changeMode(modeEnded);
    } else if (rebases) {
        state.index = 0u;
        state.segment = restart;
        if (closesCycle(z.m, z.e)) state.mode = modeCycle;
    }
    return plain(whole);
}

// One step in floatexp: w = f(Z + z) - f(Z), and then z = A w + B c if a BLA step is valid, or else z = w + c.
void scaledStep(complex point) {
    ExactPoint exact = exactOrbit[state.index];
    Scaled z = Scaled(state.z, state.zExponent);
    // Each part of Z in units of z's exponent, for the fold.
    complex near = exact.m * complex(twoTo(min(exact.e.x - z.e, 60)), twoTo(min(exact.e.y - z.e, 60)));
    Scaled base = byParts(valueOf(exact), flipsAt(exact.m));
    Scaled offset = Scaled(foldedOffset(near, exact.m, z.m), z.e);
    Scaled w = powerDifference(base, offset);

    int segment = chooseSegment(w);

#if SLOPE
    Scaled foldedZ = plus(base, offset);
    Scaled byX = advanced(carried(Scaled(state.byX, state.byXExponent), foldedZ, flipsAt(near + z.m)), axisX);
    Scaled byY = Scaled(state.byY, state.byYExponent);
    if (FOLD != 0) byY = advanced(carried(byY, foldedZ, flipsAt(near + z.m)), axisY);
    state.byX = byX.m;
    state.byY = byY.m;
    state.byXExponent = byX.e;
    state.byYExponent = byY.e;
#endif
    z = advanced(w, point);
    moveOn();
    complex whole = arrive(z, segment < 0 ? -1 : segments[segment].restart);
    if (segment < 0 || REFERENCE_MARKS == 1) observe(whole);
    if (state.mode == modeScaled && segment < 0 && state.zExponent >= plainFromExponent) changeMode(modePlain);
}

// Single perturbed steps without exponents or BLA, rebasing as above. Returns what is left of `budget`.
int plainSteps(complex point, int budget) {
    real cScale = JULIA == 1 ? 0.0 : twoTo(scaleExponent);
    real smallest = twoTo(plainFromExponent - 4);
    complex reference = plainOrbit[state.index];
    while (budget > 0) {
        --budget;
        complex z = powerDifference(reference * flipsAt(reference), foldedOffset(reference, reference, state.z));
        z += point * cScale;
        // The offset has become tiny, so this step is redone in floatexp, where a BLA step may be valid.
        if (largerPart(z) < smallest) {
            state.mode = modeScaled;
            break;
        }
#if SLOPE
        complex flips = flipsAt(reference + state.z);
        state.byX = carried(state.byX, (reference + state.z) * flips, flips) + axisX * cScale;
        if (FOLD != 0) state.byY = carried(state.byY, (reference + state.z) * flips, flips) + axisY * cScale;
#endif
        ++state.count;
        reference = plainOrbit[++state.index];
        complex whole = reference + z;
        observe(whole);
        state.z = z;
        bool over = isOver(whole);
        bool rebases = largerPart(whole) < largerPart(z) ||
                       (POWER > 2 && dot(whole, whole) < rebaseRatio * dot(reference, reference));
        if (over || rebases || state.index == criticalEnd || state.index == lastIndex) {
            state.z = whole;
            state.index = 0u;
            reference = complex(0.0);
            if (over || closesCycle(whole, 0)) {
                state.mode = over ? modeEnded : modeCycle;
                break;
            }
        } else if (PERIOD == 1 && largerPart(z) > twoTo(-20)) {
            // A pixel this far from the reference may have a cycle of its own, which rebases only now and then.
            measurePeriod(whole, 0);
            renewAnchor(whole, 0);
        }
    }
    if (state.mode == modeScaled) changeMode(modeScaled);
    return budget;
}

void begin(complex point) {
    state.mode = modeScaled;
    state.index = firstIndex;
    state.segment = firstSegment;
    state.zExponent = zeroExponent;
#if SLOPE
    state.byX = JULIA == 1 ? axisX : complex(0.0);
    state.byY = JULIA == 1 ? axisY : complex(0.0);
    state.byXExponent = JULIA == 1 ? scaleExponent : zeroExponent;
    state.byYExponent = state.byXExponent;
#endif
    if (JULIA == 1) arrive(normalised(point, scaleExponent), segments[firstSegment].restart);
}

int run(complex point, int budget) {
    while (budget > 0 && state.mode < modeEnded) {
        for (; budget > 0 && state.mode == modeScaled; budget -= scaledCost) scaledStep(point);
        if (state.mode == modePlain) budget = plainSteps(point, budget);
    }
    return budget;
}
