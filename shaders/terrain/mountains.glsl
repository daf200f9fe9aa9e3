// Ray marches and shades mountains and water. Needs heightfield.glsl, `palette` and common/sky.glsl.

const float farDistance = 30.0f;

vec2 horizontal(vec3 point) {
    return vec2(point.x, point.z);
}

// Returns the distance along a ray to the ground, or -1 if there is none within `limit`. `from` is relative to the eye.
float distanceAlong(vec3 from, vec3 ray, float start, float limit, int maxSteps, float stride) {
    float altitude = uniforms.altitude + from.y;
    if (altitude > uniforms.summit && ray.y >= 0.0f) return -1.0f;
    if (ray.y > 0.0f) limit = min(limit, (uniforms.summit - altitude) / ray.y);
    float along = altitude > uniforms.summit ? max((uniforms.summit - altitude) / ray.y, start) : start;
    float stepPerGap = 1.0f / (uniforms.steepness * length(horizontal(ray)) + max(-ray.y, 0.0f) + 0.01f);
    float last = along;
    float lastGap = 0.0f;
    for (int count = 0; count < maxSteps && last < limit; ++count) {
        float gap = gapAt(horizontal(from + ray * along), altitude + ray.y * along, along * uniforms.coneAngle);
        if (gap < 0.0f) {
            for (int pass = 0; pass < 3; ++pass) {
                float between = mix(last, along, lastGap / (lastGap - gap));
                float found =
                    gapAt(horizontal(from + ray * between), altitude + ray.y * between, between * uniforms.coneAngle);
                last = found < 0.0f ? last : between;
                lastGap = found < 0.0f ? lastGap : found;
                along = found < 0.0f ? between : along;
                gap = found < 0.0f ? found : gap;
            }
            along = mix(last, along, lastGap / (lastGap - gap));
            return along < limit ? along : -1.0f;
        }
        last = along;
        lastGap = gap;
        // Steps get longer, so that a ray that skims the ground still reaches the horizon.
        along += max(gap * stepPerGap, along * stride * (1.0f + 0.08f * float(count)));
    }
    return -1.0f;
}

// Takes central differences across `span`, or across the layer's cells if those are larger.
vec2 layerGradient(int layer, vec2 position, float span) {
    float radius = max(0.6f / uniforms.layers[layer].z, 0.5f * span);
    vec2 across = vec2(radius, 0.0f);
    vec2 along = vec2(0.0f, radius);
    return vec2(layerAt(layer, position + across) - layerAt(layer, position - across),
                layerAt(layer, position + along) - layerAt(layer, position - along)) / (2.0f * radius);
}

float softShadowAt(vec2 position, float base) {
    vec3 toSun = vec3(uniforms.toSun);
    float light = 1.0f;
    float along = 1.5f / uniforms.layers[0].z;
    for (int count = 0; count < 40 && along < 3.0f * uniforms.shadowRange; ++count) {
        float altitude = base + toSun.y * along;
        float gap = altitude - layerAt(0, position + horizontal(toSun) * along);
        light = min(light, 0.5f + gap / (uniforms.softness * along));
        if (light <= 0.0f || altitude > uniforms.summit) break;
        along += clamp(0.8f * gap / uniforms.steepness, 0.15f * along, 0.5f * along);
    }
    return smoothstep(0.0f, 1.0f, light);
}

vec3 skylightOn(float upward) {
    return sqrt(mix(vec3(uniforms.horizonColour), vec3(uniforms.topColour), 0.75f)) * (0.35f + 0.4f * upward);
}

vec3 landColour(vec3 point, float detail) {
    vec2 position = horizontal(point);
    float base = layerAt(0, position);
    float gain = 1.0f + uniforms.peaks * base;
    float broad = 8.0f / uniforms.layers[0].z;
    vec2 gradient = layerGradient(0, position, detail);
    float grain = 0.0f;
    for (int layer = 1; layer < landLayers; ++layer) {
        float fraction = layerWeight(layer, detail);
        if (fraction <= 0.0f || uniforms.layers[layer].w <= 0.0f) break;
        gradient += gain * fraction * layerGradient(layer, position, detail);
        grain += fraction * layerAt(layer, position) / (uniforms.layers[layer].w * uniforms.maxFineHeight);
    }
    vec3 normal = normalize(vec3(-gradient.x, 1.0f, -gradient.y));
    // The convexity is positive on a crest and negative in a gully.
    float convexity =
        (base - 0.25f * (layerAt(0, position + vec2(broad, 0.0f)) + layerAt(0, position - vec2(broad, 0.0f)) +
                         layerAt(0, position + vec2(0.0f, broad)) + layerAt(0, position - vec2(0.0f, broad)))) /
        (broad * uniforms.steepness);

    float altitude = uniforms.altitude + point.y;
    float range = uniforms.summit - uniforms.water;
    float level = sqrt(clamp((altitude - uniforms.water) / range, 0.0f, 1.0f));
    float steep = 1.0f - normal.y;
    // Cliffs have the colours of higher ground.
    float paletteIndex = level * (1.0f + 0.5f * grain + 0.6f * convexity) + 0.45f * smoothstep(0.12f, 0.45f, steep);
    vec3 albedo = (0.01f + 0.8f * paletteAt(uniforms.offset + uniforms.density * clamp(paletteIndex, 0.0f, 0.9f))) *
                  (1.0f + 0.5f * grain);
    float snowiness = (altitude - uniforms.snow) / range + 0.08f * grain - 0.2f * convexity - 0.45f * (steep - 0.2f);
    albedo = mix(albedo, vec3(0.8f, 0.83f, 0.88f), smoothstep(-0.012f, 0.012f, snowiness));

    float facing = dot(normal, vec3(uniforms.toSun));
    float sun = facing > 0.0f ? facing * softShadowAt(position, base) : 0.0f;
    float ambientOcclusion = clamp(0.85f + 1.6f * uniforms.occlusion * convexity, 0.25f, 1.1f);
    vec3 bounce = 0.07f * vec3(uniforms.sunColour) * (1.0f - facing);
    return uniforms.brightness * albedo *
           (2.2f * sun * vec3(uniforms.sunColour) + ambientOcclusion * (0.7f * skylightOn(normal.y) + bounce));
}

// Haze is thickest in the valleys. Near `farDistance` it hides everything.
vec3 throughHaze(vec3 colour, vec3 ray, float distance, float altitude) {
    float low = exp(-1.5f * clamp((altitude - uniforms.water) / (uniforms.summit - uniforms.water), 0.0f, 1.0f));
    vec3 transmittance = exp(-0.2f * uniforms.fog * distance * (0.5f + low) * vec3(0.8f, 1.0f, 1.3f));
    vec3 hazy = mix(hazeAlong(normalize(vec3(ray.x, 0.06f, ray.z))), colour, transmittance);
    return mix(hazy, hazeAlong(vec3(ray.x, max(ray.y, 0.0f), ray.z)),
               smoothstep(0.4f * farDistance, farDistance, distance));
}

vec3 waterColour(vec3 ray, float distance) {
    vec3 point = ray * distance;
    vec2 position = horizontal(point);
    float detail = distance * uniforms.coneAngle;
    float depth = uniforms.water - heightAt(position, detail);
    vec2 ripples =
        layerGradient(1, position, 2.0f * detail) + layerWeight(2, detail) * layerGradient(2, position, detail);
    vec3 normal = normalize(vec3(-0.025f * ripples.x, uniforms.steepness, -0.025f * ripples.y));
    vec3 mirrored = reflect(ray, normal);
    mirrored.y = abs(mirrored.y);
    float onward = distanceAlong(point, mirrored, 0.01f * distance, farDistance, 64, 0.015f);
    vec3 image =
        onward < 0.0f
            ? skyAlong(mirrored)
            : throughHaze(landColour(point + mirrored * onward, 4.0f * (distance + onward) * uniforms.coneAngle),
                          mirrored, onward, uniforms.water + mirrored.y * onward);
    vec3 bed = mix(vec3(uniforms.groundColour), 0.25f * paletteAt(uniforms.offset) + 0.6f * vec3(uniforms.groundColour),
                   exp(-120.0f * max(depth, 0.0f) / (uniforms.summit - uniforms.water)));
    vec3 light = skylightOn(1.0f) +
                 1.2f * max(uniforms.toSun.y, 0.0f) * softShadowAt(position, uniforms.water) * vec3(uniforms.sunColour);
    float fresnel = pow(clamp(1.0f + dot(normal, ray), 1e-3f, 1.0f), 4.0f);
    return mix(uniforms.brightness * bed * light, image, min(2.0f * uniforms.gloss * (0.08f + 0.85f * fresnel), 1.0f));
}

vec3 mountainsAlong(vec3 ray) {
    bool meetsWater = ray.y < 0.0f && uniforms.altitude > uniforms.water;
    float toWater = meetsWater ? min((uniforms.water - uniforms.altitude) / ray.y, farDistance) : farDistance;
    float distance = distanceAlong(vec3(0.0f), ray, 1e-5f, toWater, 320, 0.0015f);
    if (distance < 0.0f && toWater >= farDistance) return toneMap(skyAlong(vec3(ray.x, max(ray.y, 0.0f), ray.z)));
    vec3 colour =
        distance < 0.0f ? waterColour(ray, toWater) : landColour(ray * distance, distance * uniforms.coneAngle);
    if (distance < 0.0f) distance = toWater;
    return toneMap(throughHaze(colour, ray, distance, uniforms.altitude + ray.y * distance));
}
