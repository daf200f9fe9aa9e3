// Clouds, as a sum of octaves of gradient (Perlin) noise. Needs `uniforms`, `palette` and common/colour.glsl.

// Returns the value at `offset`, and the gradient, of a random plane through a corner of a cell.
vec3 rampAt(uint x, uint y, uint salt, vec2 offset) {
    uint noise = hash32(x + hash32(y + salt));
    vec2 gradient = vec2(float(noise & 0xFFFFu), float(noise >> 16u)) / 32767.5f - 1.0f;
    return vec3(dot(gradient, offset), gradient);
}

// Returns one octave's value, and its gradient with respect to cell coordinates.
vec3 octaveAt(int octave, vec2 position) {
    vec2 at = vec2(uniforms.layers[octave]) + position * uniforms.layers[octave].z;
    vec2 cell = floor(at);
    vec2 offset = at - cell;
    uint x = uniforms.cells[octave].x + uint(int(cell.x));
    uint y = uniforms.cells[octave].y + uint(int(cell.y));
    uint salt = uniforms.cells[octave].z;
    vec3 first = rampAt(x, y, salt, offset);
    vec3 second = rampAt(x + 1u, y, salt, offset - vec2(1.0f, 0.0f));
    vec3 third = rampAt(x, y + 1u, salt, offset - vec2(0.0f, 1.0f));
    vec3 fourth = rampAt(x + 1u, y + 1u, salt, offset - 1.0f);
    vec2 fade = offset * offset * offset * (offset * (offset * 6.0f - 15.0f) + 10.0f);
    vec2 fadeDerivative = 30.0f * offset * offset * (offset - 1.0f) * (offset - 1.0f);
    vec3 below = mix(first, second, fade.x);
    vec3 above = mix(third, fourth, fade.x);
    return mix(below, above, fade.y) + vec3(0.0f,
                                            fadeDerivative.x * mix(second.x - first.x, fourth.x - third.x, fade.y),
                                            fadeDerivative.y * (above.x - below.x));
}

// Returns the thickness, mostly from -1 to 1, and a gradient that plays down small waves. `position` is in view radii.
vec3 thicknessAt(vec2 position) {
    vec3 sum = vec3(0.0f);
    for (int octave = 0; octave < cloudOctaves; ++octave) {
        vec4 layer = uniforms.layers[octave];
        if (layer.w > 0.0f)
            sum += layer.w * octaveAt(octave, position) * vec3(1.0f, vec2(3.0f * layer.z / (2.0f + layer.z)));
    }
    return sum;
}

vec3 cloudsAt(ivec2 pixel, int number) {
    vec2 point = vec2(float(2 * pixel.x + 1 - uniforms.width), float(uniforms.height - 2 * pixel.y - 1));
    point = (point + 2.0f * sampleShift(pixel, number, uniforms.seed)) / float(uniforms.height);
    vec3 cloud = thicknessAt(point.x * vec2(uniforms.right) + point.y * vec2(uniforms.upward));
    float depth = cloud.x - uniforms.water;
    // Thin edges shine, and thick middles are dark, the more so on the side away from the sun.
    float lit = 0.92f - 0.7f * max(depth - 0.1f, 0.0f) - 0.13f * dot(vec2(cloud.y, cloud.z), vec2(-0.5f, 0.85f));
    vec3 colour = paletteAt(uniforms.offset + uniforms.density * (0.1f + 0.4f * smoothstep(-0.2f, 1.1f, lit)));
    float cover = smoothstep(-0.12f, 0.42f, depth);
    return mix(vec3(uniforms.groundColour), colour, 0.9f * cover * sqrt(cover) + 0.1f * smoothstep(-0.6f, 0.3f, depth));
}
