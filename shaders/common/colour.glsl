// Hashing, sample jitter, palette lookup and dithering for all families. Declare `palette` first, or define NO_PALETTE.

uint hash32(uint bits) {
    bits = (bits ^ (bits >> 16u)) * 0x7FEB352Du;
    bits = (bits ^ (bits >> 15u)) * 0x846CA68Bu;
    return bits ^ (bits >> 16u);
}

// Random bits for a pixel, which are the same on any engine and for any thread or band.
uint pixelNoise(ivec2 pixel, uint seed) {
    return hash32(uint(pixel.x) + hash32(uint(pixel.y) + hash32(seed)));
}

// A sample's offset from the pixel's centre, in pixels. Sample 0 is the centre. The others follow the R2
// low-discrepancy sequence, shifted a little for each pixel so that fine patterns turn to grain and not to moire.
vec2 sampleShift(ivec2 pixel, int number, uint seed) {
    if (number == 0) return vec2(0.0f);
    uint noise = pixelNoise(pixel, seed);
    uint x = uint(number) * 49471u + (noise & 0x1FFFu) + 28672u;
    uint y = uint(number) * 37345u + (noise >> 19u) + 28672u;
    return vec2(float(x & 0xFFFFu), float(y & 0xFFFFu)) / 65536.0f - 0.5f;
}

#ifndef NO_PALETTE
vec3 paletteAt(float position) {
    float scaled = fract(position) * float(paletteLength);
    int index = int(scaled);
    return mix(vec3(palette[index & (paletteLength - 1)]), vec3(palette[(index + 1) & (paletteLength - 1)]),
               scaled - float(index));
}
#endif

float encodeSrgb(float linear) {
    return linear <= 0.0031308f ? 12.92f * linear : 1.055f * pow(linear, 1.0f / 2.4f) - 0.055f;
}

// Converts linear RGB to sRGB levels from 0 to 255, dithered so that slow gradients show no banding.
vec3 dithered(vec3 linear, uint noise) {
    vec3 encoded = vec3(encodeSrgb(linear.x), encodeSrgb(linear.y), encodeSrgb(linear.z));
    // The dither stays strictly between 0 and 1, so a colour that 8 bits can hold comes out exactly.
    return vec3(ivec3(encoded * 255.0f + 0.02f + 0.96f * float(noise >> 8u & 0xFFu) / 255.0f));
}
