// The procedural sky, in linear RGB, and the tone map. Needs the uniform block and common/colour.glsl.

float latticeNoise(ivec2 corner) {
    return float(pixelNoise(corner, uniforms.seed) >> 8u) / 16777216.0f;
}

float smoothNoise(vec2 position) {
    ivec2 corner = ivec2(floor(position));
    vec2 fraction = smoothstep(vec2(0.0f), vec2(1.0f), fract(position));
    return mix(mix(latticeNoise(corner), latticeNoise(corner + ivec2(1, 0)), fraction.x),
               mix(latticeNoise(corner + ivec2(0, 1)), latticeNoise(corner + ivec2(1, 1)), fraction.x), fraction.y);
}

float cloudNoise(vec2 position) {
    float sum = 0.0f;
    float weight = 0.5f;
    for (int octave = 0; octave < 5; ++octave) {
        sum += weight * smoothNoise(position);
        position = vec2(1.7f * position.x - 1.2f * position.y, 1.2f * position.x + 1.7f * position.y) + 7.3f;
        weight *= 0.52f;
    }
    return sum;
}

// The sky's colour without clouds or the sun's disc. This is also the colour of fog.
vec3 hazeAlong(vec3 ray) {
    float rise = dot(ray, vec3(uniforms.zenith));
    vec3 beyond = rise > 0.0f ? vec3(uniforms.topColour) : vec3(uniforms.groundColour);
    // Blending square roots is roughly perceptual, so that a bright horizon does not flood the rest of the sky.
    float away = 1.0f - exp(-5.0f * (sqrt(rise * rise + 0.0016f) - 0.04f));
    vec3 haze = mix(sqrt(vec3(uniforms.horizonColour)), sqrt(beyond), away);
    float sunward = 0.5f + 0.5f * dot(ray, vec3(uniforms.toSun));
    return haze * haze * (0.8f + 0.4f * sunward) + vec3(uniforms.sunColour) * 0.3f * pow(max(sunward, 1e-3f), 24.0f);
}

vec3 skyAlong(vec3 ray) {
    vec3 sky = hazeAlong(ray);
    float rise = dot(ray, vec3(uniforms.zenith));
    float sunward = max(dot(ray, vec3(uniforms.toSun)), 1e-3f);
    if (rise > 0.0f)
        sky += vec3(uniforms.sunColour) * (0.6f * pow(sunward, 400.0f) + 6.0f * smoothstep(0.9997f, 0.9999f, sunward));
    if (uniforms.clouds <= 0.0f) return sky;

    // One sheet of cloud lies above and one below.
    vec2 position = vec2(dot(ray, vec3(uniforms.east)), dot(ray, vec3(uniforms.north))) / (abs(rise) + 0.1f);
    position = 1.4f * position + (rise > 0.0f ? 0.0f : 40.0f);
    vec2 toSun = vec2(dot(uniforms.toSun, uniforms.east), dot(uniforms.toSun, uniforms.north));
    float thickness = cloudNoise(position);
    float lit = clamp(0.4f + 3.5f * (thickness - cloudNoise(position + 0.15f * toSun)), 0.0f, 1.0f);
    float cover =
        smoothstep(0.0f, 0.35f, thickness - 0.7f + 0.5f * uniforms.clouds) * smoothstep(0.0f, 0.15f, abs(rise));
    vec3 cloud =
        mix(0.8f * sky, 0.5f * sky + 0.6f * vec3(uniforms.horizonColour) * (0.5f + vec3(uniforms.sunColour)), lit);
    return mix(sky, cloud, 0.8f * cover);
}

// Leaves values up to the knee unchanged, and compresses brighter ones smoothly towards 1.
vec3 toneMap(vec3 colour) {
    const float knee = 0.5f;
    return min(colour, knee) + (1.0f - knee) * (1.0f - exp(-max(colour - knee, 0.0f) / (1.0f - knee)));
}
