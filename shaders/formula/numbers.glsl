// Complex arithmetic, on plain numbers and on floatexp numbers, which have a separate integer exponent. Define DOUBLES
// as 1 to make `real` a double, or as 0 for a float.
//
// frexp and ldexp are avoided: some drivers get them wrong, and bit casts are as fast. NaN, infinity and denormals are
// also detected by their bits, because GLSL's comparisons are not required to handle them.

#if DOUBLES
#define real double
#define complex dvec2
const int largestExponent = 1023;

real twoTo(int exponent) {
    return packDouble2x32(uvec2(0u, uint(clamp(exponent + 1023, 0, 2046)) << 20));
}
int exponentOf(real value) {
    return int(unpackDouble2x32(value).y >> 20 & 0x7FFu) - 1023;
}
bool hasMinusSign(real value) {
    return unpackDouble2x32(value).y >> 31 != 0u;
}
bool isNotANumber(real value) {
    return (unpackDouble2x32(value).y & 0x7FFFFFFFu) > 0x7FF00000u;
}
#else
#define real float
#define complex vec2
const int largestExponent = 127;

real twoTo(int exponent) {
    return intBitsToFloat(clamp(exponent + 127, 0, 254) << 23);
}
int exponentOf(real value) {
    return (floatBitsToInt(value) >> 23 & 0xFF) - 127;
}
bool hasMinusSign(real value) {
    return floatBitsToInt(value) < 0;
}
bool isNotANumber(real value) {
    return (floatBitsToUint(value) & 0x7FFFFFFFu) > 0x7F800000u;
}
#endif

// True for NaN and infinity, and for the largest finite numbers, which a driver may give in their place.
bool hasOverflowed(real value) {
    return exponentOf(value) >= largestExponent;
}

// True for denormals too, which a driver may flush to zero at any time.
bool isZero(real value) {
    return exponentOf(value) == -largestExponent;
}

// The exponent stored for zero. All exponents are clamped to this magnitude, so that a sum of three cannot overflow.
const int zeroExponent = -(1 << 29);

// A complex floatexp number, m * 2^e.
struct ComplexExp {
    complex m;
    int e;
};

real largerPart(complex a) {
    return max(abs(a.x), abs(a.y));
}

complex times(complex a, complex b) {
    return complex(a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x);
}

complex conjugate(complex a) {
    return complex(a.x, -a.y);
}

ComplexExp normalised(complex m, int e) {
    real larger = largerPart(m);
    int shift = min(exponentOf(larger), largestExponent - 1);
    // Without `precise`, a compiler may regroup products, and two large factors could overflow before meeting a tiny m.
    precise complex scaled = m * twoTo(-shift);
    return ComplexExp(scaled, isZero(larger) ? zeroExponent : clamp(e + shift, zeroExponent, -zeroExponent));
}

ComplexExp normalised(ComplexExp a) {
    return normalised(a.m, a.e);
}

complex toComplex(ComplexExp a) {
    return a.m * twoTo(a.e);
}

ComplexExp plus(ComplexExp a, ComplexExp b) {
    int e = max(a.e, b.e);
    return ComplexExp(a.m * twoTo(a.e - e) + b.m * twoTo(b.e - e), e);
}

ComplexExp times(ComplexExp a, ComplexExp b) {
#ifdef RESCALES_PRODUCTS
    // Renormalise, because the chain of products in a high power would leave a float's range.
    return normalised(times(a.m, b.m), a.e + b.e);
#else
    return ComplexExp(times(a.m, b.m), clamp(a.e + b.e, zeroExponent, -zeroExponent));
#endif
}

// True if the larger part of `a` is less than m * 2^e.
bool below(ComplexExp a, real m, int e) {
    return largerPart(a.m) * twoTo(min(a.e - e, 60)) < m;
}

// These overloads let the same source code work with both complex and ComplexExp.
complex plus(complex a, complex b) {
    return a + b;
}
complex scaleParts(complex a, complex factors) {
    return a * factors;
}
ComplexExp scaleParts(ComplexExp a, complex factors) {
    return ComplexExp(a.m * factors, a.e);
}
