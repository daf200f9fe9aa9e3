// GLSL does not promise NaN or infinity, so a compiler may give any result for a comparison, min or max with one. A
// float that may have overflowed is therefore tested by its bits first. This file is also compiled as C++.

// Whether |value| < limit. It is false for NaN and infinity.
bool isSmallerThan(float value, float limit) {
    return (floatBitsToUint(value) & 0x7FFFFFFFu) < floatBitsToUint(limit);
}
