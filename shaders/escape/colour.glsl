// Turns samples into linear RGB. Needs `uniforms`, `palette` and sample.glsl.

// The palette position of a sample's smooth count, before the offset is added.
float countPosition(Sample value) {
    float high = countHighOf(value);
    float fraction = value.fraction - 2.0f * high;
    if (uniforms.scale == scaleAuto) {
        // The low words' difference is taken as the shorter way round, so that a small excess stays exact.
        int low = int(value.count - uniforms.lowestCount);
        int wrapped = int(uint(low) << 1u) >> 1;
        float turns = high - float(uniforms.lowestCountHigh) + (wrapped == low ? 0.0f : float(sign(low)));
        float excess = (turns * float(countRadix) + float(wrapped)) + fraction - uniforms.lowestFraction;
        return uniforms.density * 0.25f * sign(excess) * log2(1.0f + abs(excess) / uniforms.countSpread) +
               uniforms.depthOffset;
    }
    if (uniforms.scale == scaleLinear) {
        // In parts, because a float cannot hold a large count with its fraction.
        float coarse = fract(float((value.count >> 10u) & 1023u) * fract(uniforms.density * 16.0f)) +
                       fract(float(value.count >> 20u) * fract(uniforms.density * 16384.0f)) +
                       fract(high * fract(uniforms.density * float(countRadix / 64u)));
        return coarse + (float(value.count & 1023u) + fraction) * uniforms.density / 64.0f;
    }
    float count = max(high * float(countRadix) + float(value.count) + fraction, 1.0f);
    return uniforms.density * (uniforms.scale == scaleRoot ? sqrt(count) / 8.0f : 0.25f * log2(count));
}

vec3 reliefColour(vec3 base, vec2 gradient) {
    // Blinn-Phong lighting of a surface that rises towards the set, and more steeply the nearer it is.
    float steepness = length(gradient) + 1e-20f;
    float tilt = uniforms.strength * 1.1f * steepness / (steepness + 14.0f);
    vec3 normal = normalize(vec3(gradient * (tilt / steepness), 1.0f));
    vec3 light = normalize(vec3(cos(uniforms.lightAngle), sin(uniforms.lightAngle), 0.9f));
    float diffuse = max(dot(normal, light), 0.0f) / light.z;
    float specular = pow(max(dot(normal, normalize(light + vec3(0.0f, 0.0f, 1.0f))), 0.0f), 48.0f);
    return base * (0.1f + 0.76f * diffuse * (0.7f + 0.3f * diffuse)) +
           (base * 0.15f + 0.07f) * specular * min(tilt, 1.0f);
}

// Each root has its own palette position, and its basin is darker where convergence takes more steps.
vec3 rootColour(float root, float slowness) {
    vec3 hue = paletteAt(uniforms.offset + root / rootIds);
    float light = exp2(-4.0f * max(slowness, 0.0f));
    return hue * (light * 0.9f / pow(max(max(hue.x, hue.y), hue.z) + 1e-3f, 0.75f));
}

vec3 colourOf(Sample value) {
    vec3 inside = vec3(uniforms.insideRed, uniforms.insideGreen, uniforms.insideBlue);
    bool escaped = value.count < undecided;
    if (uniforms.method == methodGlow) {
        return paletteAt(uniforms.offset + (escaped ? 0.0f : uniforms.density * exp(-finalValueOf(value))));
    }
    if (uniforms.method == methodValue) {
        return escaped ? inside : paletteAt(uniforms.offset + 0.25f * uniforms.density * finalValueOf(value));
    }
    if (!escaped) {
        if (periodOf(value) == 0.0f) return inside;
        // Steps of the golden ratio keep neighbouring periods apart.
        return paletteAt(uniforms.offset + float((uint(periodOf(value)) * 40503u) & 0xFFFFu) / 65536.0f) * 0.7f;
    }

    float root = rootOf(value);
    value.fraction -= 2.0f * root;
    float position = uniforms.offset + countPosition(value);
    vec3 base = paletteAt(position);
    if (needs(channelRoot)) {
        base = rootColour(root, countPosition(value) - (uniforms.scale == scaleAuto ? uniforms.depthOffset : 0.0f));
        position = uniforms.offset + root / rootIds;
    }
    if (uniforms.method == methodDistance) {
        // The distance estimate is in half heights of the picture, so that outlines scale with the picture.
        float estimate = 1.0f / (length(gradientOf(value)) * uniforms.gradientScale + 1e-3f);
        float clear = estimate / (estimate + 0.0004f * uniforms.strength + 1e-20f);
        if (!needs(channelRoot))
            base = paletteAt(uniforms.offset - uniforms.density * 0.07f * log2(estimate + 2e-4f));
        return mix(inside, base, clear * clear);
    }
    if (uniforms.method == methodRelief) return reliefColour(base, gradientOf(value) * uniforms.gradientScale);
    if (uniforms.method == methodStripes) {
        float stripe = clamp(statisticOf(value) * uniforms.strength * 2.2f, -1.0f, 1.0f);
        return paletteAt(position + 0.1f * stripe) * exp2(1.5f * stripe - 0.45f);
    }
    if (uniforms.method == methodTrap) {
        float light = min(statisticOf(value) * uniforms.strength, 1.0f);
        vec3 background = base * mix(1.0f, 0.22f, min(uniforms.strength, 1.0f));
        return mix(background, paletteAt(position + 0.25f * light) * 1.2f + 0.35f * light * light, light);
    }
    return base;
}

vec3 displayColour(vec3 linear, ivec2 pixel) {
    return dithered(linear, pixelNoise(pixel, uniforms.seed));
}
