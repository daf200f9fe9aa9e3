// The functions that the GLSL generated from a custom formula calls. Include numbers.glsl first. GLSL has no
// exponentials, logarithms or trigonometry for doubles, so those are computed here by series.
//
// A user's formula may overflow at any operation. Arithmetic propagates the overflow, and so do these functions. Those
// that compare or branch test the bits first.

const real pi = real(3.14159265358979323846lf);

// Replaces an overflowed value with a huge finite one of the same sign, which is safe to compare.
real saturated(real a) {
    return hasOverflowed(a) ? twoTo(largestExponent) * (hasMinusSign(a) ? -1.0 : 1.0) : a;
}

// Both comparisons are false for NaN, as on the CPU.
bool isLess(real a, real b) {
    return !isNotANumber(a) && !isNotANumber(b) && saturated(a) < saturated(b);
}
bool isEqual(real a, real b) {
    return !isNotANumber(a) && !isNotANumber(b) && saturated(a) == saturated(b);
}

complex timesI(complex a) {
    return complex(-a.y, a.x);
}

// A power of two that brings `a` near 1, so that its squares stay in range.
real rangeScale(complex a) {
    return twoTo(-clamp(exponentOf(largerPart(a)), -largestExponent + 2, largestExponent - 2));
}

real modulus(complex a) {
    real scale = rangeScale(a);
    return length(a * scale) / scale;
}

complex divide(complex a, complex b) {
    real scale = rangeScale(b);
    b *= scale;
    real norm = dot(b, b);
    // At a pole, `scale` is at its largest, so its square overflows as it should. Dividing 0 by 0 might give 0.
    return isZero(norm) ? complex(scale * scale) : times(a, conjugate(b)) * (scale / norm);
}

// Returns |a + b| - |a| without catastrophic cancellation.
real diffAbs(real a, real b) {
    real outward = a < 0.0 ? -b : b;
    return max(outward, -2.0 * abs(a) - outward);
}

ComplexExp diffAbs(ComplexExp a, ComplexExp b) {
    real outward = a.m.x < 0.0 ? -b.m.x : b.m.x;
    return normalised(complex(max(outward, -2.0 * abs(a.m.x) * twoTo(min(a.e - b.e, 60)) - outward), 0.0), b.e);
}

#if DOUBLES

const real ln2High = 0.693147180369123816490lf;
const real ln2Low = 1.90821492927058770002e-10lf;

// Sums 1 + x / (n (n + 1)) + x^2 / (n (n + 1) (n + 2) (n + 3)) + ..., the Taylor series behind sin, cos and sinh.
real evenSeries(real x, int n) {
    real sum = 1.0;
    for (int k = 8; k >= 0; --k) sum = 1.0 + sum * x * (1.0lf / real((2 * k + n) * (2 * k + n + 1)));
    return sum;
}

real realExp(real x) {
    if (isNotANumber(x)) return x;
    x = clamp(saturated(x), -1400.0, 1400.0);
    real binaryExponent = roundEven(x * 1.44269504088896340736lf);
    precise real rest = (x - binaryExponent * ln2High) - binaryExponent * ln2Low;
    real sum = 1.0;
    for (int k = 13; k >= 1; --k) sum = 1.0 + sum * rest * (1.0lf / real(k));
    int first = int(binaryExponent) / 2;
    precise real result = sum * twoTo(first) * twoTo(int(binaryExponent) - first);
    return result;
}

// Sums x + x^3 / 3 + x^5 / 5 + ..., which is atanh(x) if `square` is x^2, and atan(x) if it is -x^2.
real oddSeries(real x, real square) {
    real sum = 0.0;
    for (int k = 11; k >= 0; --k) sum = sum * square + 1.0lf / real(2 * k + 1);
    return x * sum;
}

real realLog(real x) {
    if (isZero(x)) return -twoTo(largestExponent);
    if (hasOverflowed(x)) return x;
    int binaryExponent = exponentOf(x * 1.41421356237309504880lf);
    real nearOne = x * twoTo(-binaryExponent);
    real ratio = (nearOne - 1.0) / (nearOne + 1.0);
    return real(binaryExponent) * ln2High + (real(binaryExponent) * ln2Low + 2.0 * oddSeries(ratio, ratio * ratio));
}

complex sineCosine(real x) {
    if (hasOverflowed(x)) return complex(x);
    real quarters = roundEven(x * 0.636619772367581343076lf);
    // Cody-Waite range reduction: pi / 2 is split into three parts, the first two short enough to multiply exactly.
    precise real rest = ((x - quarters * 1.57079631090164184570lf) - quarters * 1.58932547122958567343e-8lf) -
                        quarters * 6.12323399573676588613e-17lf;
    if (abs(rest) > 1.0) rest = 1.0;
    complex pair = complex(rest * evenSeries(-rest * rest, 2), evenSeries(-rest * rest, 1));
    int quadrant = int(quarters - 4.0 * floor(quarters / 4.0));
    if ((quadrant & 1) != 0) pair = complex(pair.y, -pair.x);
    return (quadrant & 2) != 0 ? -pair : pair;
}

real realSinh(real x) {
    if (exponentOf(x) < 0) return x * evenSeries(x * x, 2);
    real growth = realExp(abs(x));
    return (growth - 1.0 / saturated(growth)) * (hasMinusSign(x) ? -0.5 : 0.5);
}

// Returns atan(x) for 0 <= x <= 1. Halving the angle twice makes the series short.
real smallAtan(real x) {
    x /= 1.0 + sqrt(1.0 + x * x);
    x /= 1.0 + sqrt(1.0 + x * x);
    return 4.0 * oddSeries(x, -x * x);
}

#else

real realExp(real x) {
    return isNotANumber(x) ? x : exp(clamp(saturated(x), -200.0, 200.0));
}
real realLog(real x) {
    if (isZero(x)) return -twoTo(largestExponent);
    return hasOverflowed(x) ? x : log(x);
}

// GLSL guarantees the accuracy of sin and cos only in [-pi, pi], so the angle is reduced first.
complex sineCosine(real x) {
    if (hasOverflowed(x)) return complex(x);
    real turns = roundEven(x * 0.159154943);
    precise real rest = (x - turns * 6.28125) - turns * 1.93530717e-3;
    if (abs(rest) > 4.0) rest = 1.0;
    return complex(sin(rest), cos(rest));
}

real realSinh(real x) {
    return exponentOf(x) < -2 ? x * (1.0 + x * x * (1.0 / 6.0 + x * x / 120.0)) : sinh(x);
}

// Returns atan(x) for 0 <= x <= 1. GLSL's own atan may be wrong by thousands of units in the last place.
real smallAtan(real x) {
    x /= 1.0 + sqrt(1.0 + x * x);
    real sum = 0.0;
    for (int k = 7; k >= 0; --k) sum = 1.0 / real(2 * k + 1) - sum * x * x;
    return 2.0 * x * sum;
}

#endif

// The angle of x + iy, in (-pi, pi].
real angleOf(real y, real x) {
    if (isNotANumber(x) || isNotANumber(y)) return x + y;
    // GLSL guarantees accurate division only for divisors well inside the range, so scale the point first.
    complex point = complex(saturated(x), saturated(y));
    point = abs(point * rangeScale(point));
    bool steep = point.y > point.x;
    real angle = isZero(largerPart(point)) ? 0.0 : smallAtan(min(point.x, point.y) / largerPart(point));
    if (steep) angle = pi / 2.0 - angle;
    if (saturated(x) < 0.0) angle = pi - angle;
    return saturated(y) < 0.0 ? -angle : angle;
}
