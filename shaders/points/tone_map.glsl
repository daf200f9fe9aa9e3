// The log-density tone map, from histogram cells to linear RGB. Needs `tone`, `exponents` and common/colour.glsl.

float brightnessOf(float hits) {
    return pow(max(log2(1.0f + hits * tone.hitScale), 0.0f) / tone.range, tone.gamma);
}

vec3 background() {
    return vec3(tone.backgroundRed, tone.backgroundGreen, tone.backgroundBlue);
}

// Palettes are dark at their ends, but only density should darken. So use the middle, and even out its brightness.
vec3 hueAt(float paletteIndex) {
    vec3 hue = paletteAt(tone.offset + 0.5f + 0.6f * tone.density * (paletteIndex - 0.5f));
    float brightest = max(max(hue.x, hue.y), hue.z) + 1e-4f;
    return tone.isDarkOnLight != 0 ? hue * (0.3f / max(brightest, 0.3f)) : hue / pow(brightest, 0.75f);
}

// `brightness` is the mean over a pixel's cells, and `paletteIndex` is their mean weighted by brightness.
vec3 cloudColour(float brightness, float paletteIndex) {
    vec3 hue = hueAt(tone.byDensity != 0 ? min(pow(brightness, 1.0f / tone.gamma), 1.1f) : paletteIndex);
    if (tone.isDarkOnLight != 0)
        return mix(hue / (1.0f + brightness * brightness), background(), exp(-6.0f * brightness));
    // As on photographic film, the densest parts burn out to white.
    vec3 glow = (hue + 0.035f * brightness * brightness) * (2.4f * brightness);
    return mix(vec3(1.0f), background(), vec3(exp(-glow.x), exp(-glow.y), exp(-glow.z)));
}

// Returns the y of the Lyapunov exponent's graph in pixels from the top, or -1 where the orbit diverges.
float exponentHeightAt(int column) {
    float exponent = exponents[clamp(column, 0, tone.width - 1) * (tone.exponentCount - 1) / max(tone.width - 1, 1)];
    if (exponent == noExponent) return -1.0f;
    return (stripZero - stripPerUnit * clamp(exponent, -3.0f, 0.9f)) * float(tone.height);
}

bool isInStrip(int row) {
    return tone.exponentCount != 0 && float(row) >= stripTop * float(tone.height);
}

vec3 withExponent(vec3 colour, ivec2 pixel) {
    float y = float(pixel.y) + 0.5f;
    float zero = stripZero * float(tone.height);
    float halfWidth = max(float(tone.height) / 1400.0f, 0.5f);
    vec3 axisColour = vec3(tone.isDarkOnLight != 0 ? 0.0f : 1.0f);
    colour = mix(colour, background(), min((y / float(tone.height) - stripTop) * 50.0f, 0.97f));
    colour = mix(colour, axisColour, 0.12f * clamp(halfWidth + 0.5f - abs(y - zero), 0.0f, 1.0f));
    float here = exponentHeightAt(pixel.x);
    if (here < 0.0f) return colour;
    float left = exponentHeightAt(pixel.x - 1);
    float right = exponentHeightAt(pixel.x + 1);
    left = left < 0.0f ? here : (left + here) / 2.0f;
    right = right < 0.0f ? here : (right + here) / 2.0f;
    float away = max(min(min(left, right), here) - y, y - max(max(left, right), here));
    float filled = (y - zero) * (y - here) < 0.0f ? 0.05f : 0.0f;
    return mix(colour, hueAt(y < zero ? 0.8f : 0.2f), max(0.8f * clamp(halfWidth + 0.5f - away, 0.0f, 1.0f), filled));
}

// Takes the sums, over a pixel's cells, of brightness and of brightness times palette index. `pixel` is a position in
// the whole picture.
vec3 pixelColour(float brightness, float weightedIndex, ivec2 pixel) {
    vec3 colour = background();
    if (brightness > 0.0f)
        colour = cloudColour(brightness / float(tone.supersampling * tone.supersampling), weightedIndex / brightness);
    if (isInStrip(pixel.y)) colour = withExponent(colour, pixel);
    return clamp(colour, 0.0f, 1.0f);
}

// Returns pixelColour as dithered sRGB from 0 to 255.
vec3 displayColour(float brightness, float weightedIndex, ivec2 pixel) {
    return dithered(pixelColour(brightness, weightedIndex, pixel), pixelNoise(pixel, tone.seed));
}
