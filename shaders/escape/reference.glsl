// Reads the reference orbits of a built-in formula. The layouts match src/gpu/escape/tables.cpp. The critical orbit comes
// first, and a Julia set's initial orbit follows it, from the start of a block of 64 points.

// The points that are not compressed. Parts that are too small for `real` may be 0.
layout(std430, binding = 5) readonly buffer PlainOrbit { complex plainOrbit[]; };

// Three lists, one after the other:
// - Two entries for each block. Each has a 64-bit mask of points in y and z, and in x the number of the first of those.
//   One marks where the lowest BLA level's steps start. The other marks waypoints; with none, x is an index into
//   `plainOrbit`.
// - Two entries for each point with a tiny part, from `firstTiny` on: its index and exponents, and then its mantissas.
// - The waypoints, as doubles. See src/families/escape/perturbation/orbit_points.h.
layout(std430, binding = 6) readonly buffer OrbitIndex { uvec4 orbitIndex[]; };
uniform uint firstTiny;
uniform uint tinyCount;

// The mask of a block's entry, shifted so that its highest bit is that of point `index`.
uvec2 marksUpTo(uvec4 entry, uint index) {
    uint shift = 31u - index % 32u;
    return index % 64u < 32u ? uvec2(0u, entry.y << shift)
                             : uvec2(entry.y << shift, entry.z << shift | entry.y >> 1 >> (31u - shift));
}

uint numberOfLastMark(uvec4 entry, uvec2 marks) {
    return entry.x + uint(bitCount(marks.x) + bitCount(marks.y)) - 1u;
}

// The step of the lowest BLA level that starts at this point, or -1.
int blaStartingAt(uint index) {
    uvec4 entry = orbitIndex[index / 64u * 2u];
    uvec2 marks = marksUpTo(entry, index);
    return marks.y >> 31 != 0u ? int(numberOfLastMark(entry, marks)) : -1;
}

#if COMPRESSED
uniform dvec2 referenceConstant;

// The last point that was decompressed. The next one then takes a single step in doubles.
uint decompressedIndex = 0u;
dvec2 decompressed = dvec2(0.0);

complex plainPointAt(uint index) {
    uvec4 entry = orbitIndex[index / 64u * 2u + 1u];
    if (entry.y == 0u) return plainOrbit[entry.x + index % 64u];
    uvec2 marks = marksUpTo(entry, index);
    uint waypoint = index - uint(marks.y != 0u ? 31 - findMSB(marks.y) : 63 - findMSB(marks.x));
    if (decompressedIndex < waypoint || decompressedIndex > index) {
        uvec4 words = orbitIndex[numberOfLastMark(entry, marks)];
        decompressed = dvec2(packDouble2x32(words.xy), packDouble2x32(words.zw));
        decompressedIndex = waypoint;
    }
    for (; decompressedIndex < index; ++decompressedIndex) {
        double product = 2.0 * decompressed.x * decompressed.y;
        double folded = FOLD == 0 ? product : (FOLD == 1 ? abs(product) : -product);
        decompressed = dvec2(decompressed.x * decompressed.x - decompressed.y * decompressed.y, folded) + referenceConstant;
    }
    return complex(decompressed);
}
#else
complex plainPointAt(uint index) {
    return plainOrbit[index];
}
#endif

FloatExpPoint floatExpPointAt(uint index) {
    complex plain = plainPointAt(index);
    if (exponentOf(FOLD == 1 ? min(abs(plain.x), abs(plain.y)) : largerPart(plain)) <= TINY_EXPONENT) {
        uint first = 0u;
        for (uint end = tinyCount; first < end;) {
            uint middle = (first + end) / 2u;
            if (orbitIndex[firstTiny + 2u * middle].x < index) {
                first = middle + 1u;
            } else {
                end = middle;
            }
        }
        if (first < tinyCount && orbitIndex[firstTiny + 2u * first].x == index) {
            uvec4 words = orbitIndex[firstTiny + 2u * first + 1u];
            ivec2 exponents = ivec2(orbitIndex[firstTiny + 2u * first].yz);
#if DOUBLES
            return FloatExpPoint(complex(packDouble2x32(words.xy), packDouble2x32(words.zw)), exponents);
#else
            return FloatExpPoint(uintBitsToFloat(words.xy), exponents);
#endif
        }
    }
    ComplexExp re = normalised(FOLD == 1 ? complex(plain.x, 0.0) : plain, 0);
    ComplexExp im = FOLD == 1 ? normalised(complex(0.0, plain.y), 0) : re;
    return FloatExpPoint(complex(re.m.x, im.m.y), ivec2(re.e, im.e));
}

ComplexExp valueOf(FloatExpPoint point) {
    if (FOLD != 1) return ComplexExp(point.m, point.e.x);
    int e = max(point.e.x, point.e.y);
    return ComplexExp(point.m * complex(twoTo(point.e.x - e), twoTo(point.e.y - e)), e);
}
