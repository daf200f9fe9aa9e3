// Turns samples into linear RGB. Needs `uniforms`, `palette` and sample.glsl.

// The palette position of a sample's smooth count, before the offset is added.
float countPosition(Sample point) {
    if (look.scale == scaleAuto) {
        float excess = float(int(point.count - look.lowestCount)) + point.fraction - look.lowestFraction;
        return look.density * 0.25f * sign(excess) * log2(1.0f + abs(excess) / look.countSpread) + look.depthOffset;
    }
    if (look.scale == scaleLinear) {
        // In two parts, because a float cannot hold a large count with its fraction.
        float coarse = fract(float(point.count >> 10u) * fract(look.density * 16.0f));
        return coarse + (float(point.count & 1023u) + point.fraction) * look.density / 64.0f;
    }
    float count = max(float(point.count) + point.fraction, 1.0f);
    return look.density * (look.scale == scaleRoot ? sqrt(count) / 8.0f : 0.25f * log2(count));
}

vec3 reliefColour(vec3 base, vec2 slope) {
    // Blinn-Phong lighting of a surface that rises towards the set, and more steeply the nearer it is.
    float steepness = length(slope) + 1e-20f;
    float tilt = look.strength * 1.1f * steepness / (steepness + 14.0f);
    vec3 normal = normalize(vec3(slope * (tilt / steepness), 1.0f));
    vec3 light = normalize(vec3(cos(look.lightAngle), sin(look.lightAngle), 0.9f));
    float diffuse = max(dot(normal, light), 0.0f) / light.z;
    float gleam = pow(max(dot(normal, normalize(light + vec3(0.0f, 0.0f, 1.0f))), 0.0f), 48.0f);
    return base * (0.1f + 0.76f * diffuse * (0.7f + 0.3f * diffuse)) + (base * 0.15f + 0.07f) * gleam * min(tilt, 1.0f);
}

// Each root has its own palette position, and its basin is darker where convergence takes more steps.
vec3 rootColour(float root, float slowness) {
    vec3 hue = paletteAt(look.offset + root / rootNumbers);
    float light = exp2(-4.0f * max(slowness, 0.0f));
    return hue * (light * 0.9f / pow(max(max(hue.x, hue.y), hue.z) + 1e-3f, 0.75f));
}

vec3 colourOf(Sample point) {
    vec3 inside = vec3(look.insideRed, look.insideGreen, look.insideBlue);
    bool escaped = point.count < undecided;
    if (look.method == methodGlow) {
        return paletteAt(look.offset + (escaped ? 0.0f : look.density * exp(-point.detail.y)));
    }
    if (look.method == methodValue) {
        return escaped ? inside : paletteAt(look.offset + 0.25f * look.density * point.detail.y);
    }
    if (!escaped) {
        if (look.showsPeriod == 0 || point.detail.x == 0.0f) return inside;
        // Steps of the golden ratio keep neighbouring periods apart.
        return paletteAt(look.offset + float((uint(point.detail.x) * 40503u) & 0xFFFFu) / 65536.0f) * 0.7f;
    }

    float root = look.showsRoot != 0 ? floor(point.fraction / 2.0f) : 0.0f;
    point.fraction -= 2.0f * root;
    float position = look.offset + countPosition(point);
    vec3 base = paletteAt(position);
    if (look.showsRoot != 0) {
        base = rootColour(root, countPosition(point) - (look.scale == scaleAuto ? look.depthOffset : 0.0f));
        position = look.offset + root / rootNumbers;
    }
    if (look.method == methodDistance) {
        // The distance estimate is in half heights of the picture, so that outlines scale with the picture.
        float away = 1.0f / (length(point.detail) * look.slopeScale + 1e-3f);
        float clear = away / (away + 0.0004f * look.strength + 1e-20f);
        if (look.showsRoot == 0) base = paletteAt(look.offset - look.density * 0.07f * log2(away + 2e-4f));
        return mix(inside, base, clear * clear);
    }
    if (look.method == methodRelief) return reliefColour(base, point.detail * look.slopeScale);
    if (look.method == methodStripes) {
        float stripe = clamp(point.detail.x * look.strength * 2.2f, -1.0f, 1.0f);
        return paletteAt(position + 0.1f * stripe) * exp2(1.5f * stripe - 0.45f);
    }
    if (look.method == methodTrap) {
        float light = min(point.detail.x * look.strength, 1.0f);
        vec3 ground = base * mix(1.0f, 0.22f, min(look.strength, 1.0f));
        return mix(ground, paletteAt(position + 0.25f * light) * 1.2f + 0.35f * light * light, light);
    }
    return base;
}

vec3 displayColour(vec3 linear, ivec2 pixel) {
    return dithered(linear, pixelNoise(pixel, look.seed));
}
