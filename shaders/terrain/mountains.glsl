// Ray marches and shades mountains and water. Needs heightfield.glsl, `palette` and common/sky.glsl.

const float farthest = 30.0f;

vec2 flatOf(vec3 point) {
    return vec2(point.x, point.z);
}

// Returns the distance along a ray to the ground, or -1 if there is none within `limit`. `from` is relative to the eye.
float distanceAlong(vec3 from, vec3 ray, float start, float limit, int mostSteps, float stride) {
    float altitude = setting.altitude + from.y;
    if (altitude > setting.summit && ray.y >= 0.0f) return -1.0f;
    if (ray.y > 0.0f) limit = min(limit, (setting.summit - altitude) / ray.y);
    float along = altitude > setting.summit ? max((setting.summit - altitude) / ray.y, start) : start;
    float pace = 1.0f / (setting.steepness * length(flatOf(ray)) + max(-ray.y, 0.0f) + 0.01f);
    float last = along;
    float lastGap = 0.0f;
    for (int count = 0; count < mostSteps && last < limit; ++count) {
        float gap = gapAt(flatOf(from + ray * along), altitude + ray.y * along, along * setting.cone);
        if (gap < 0.0f) {
            for (int pass = 0; pass < 3; ++pass) {
                float between = mix(last, along, lastGap / (lastGap - gap));
                float found = gapAt(flatOf(from + ray * between), altitude + ray.y * between, between * setting.cone);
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
        along += max(gap * pace, along * stride * (1.0f + 0.08f * float(count)));
    }
    return -1.0f;
}

// Takes central differences across `span`, or across the layer's cells if those are larger.
vec2 slopeOfLayer(int layer, vec2 place, float span) {
    float reach = max(0.6f / setting.layers[layer].z, 0.5f * span);
    vec2 across = vec2(reach, 0.0f);
    vec2 along = vec2(0.0f, reach);
    return vec2(layerAt(layer, place + across) - layerAt(layer, place - across),
                layerAt(layer, place + along) - layerAt(layer, place - along)) / (2.0f * reach);
}

float sunlightAt(vec2 place, float base) {
    vec3 toSun = vec3(setting.toSun);
    float light = 1.0f;
    float along = 1.5f / setting.layers[0].z;
    for (int count = 0; count < 40 && along < 3.0f * setting.shadowReach; ++count) {
        float altitude = base + toSun.y * along;
        float gap = altitude - layerAt(0, place + flatOf(toSun) * along);
        light = min(light, 0.5f + gap / (setting.softness * along));
        if (light <= 0.0f || altitude > setting.summit) break;
        along += clamp(0.8f * gap / setting.steepness, 0.15f * along, 0.5f * along);
    }
    return smoothstep(0.0f, 1.0f, light);
}

vec3 skylightOn(float upward) {
    return sqrt(mix(vec3(setting.horizonColour), vec3(setting.topColour), 0.75f)) * (0.35f + 0.4f * upward);
}

vec3 landColour(vec3 point, float detail) {
    vec2 place = flatOf(point);
    float base = layerAt(0, place);
    float gain = 1.0f + setting.peaks * base;
    float broad = 8.0f / setting.layers[0].z;
    vec2 slope = slopeOfLayer(0, place, detail);
    float grain = 0.0f;
    for (int layer = 1; layer < landLayers; ++layer) {
        float share = shareOfLayer(layer, detail);
        if (share <= 0.0f || setting.layers[layer].w <= 0.0f) break;
        slope += gain * share * slopeOfLayer(layer, place, detail);
        grain += share * layerAt(layer, place) / (setting.layers[layer].w * setting.roughest);
    }
    vec3 normal = normalize(vec3(-slope.x, 1.0f, -slope.y));
    // The convexity is positive on a crest and negative in a gully.
    float bulge = (base - 0.25f * (layerAt(0, place + vec2(broad, 0.0f)) + layerAt(0, place - vec2(broad, 0.0f)) +
                                   layerAt(0, place + vec2(0.0f, broad)) + layerAt(0, place - vec2(0.0f, broad)))) /
                  (broad * setting.steepness);

    float altitude = setting.altitude + point.y;
    float range = setting.summit - setting.water;
    float level = sqrt(clamp((altitude - setting.water) / range, 0.0f, 1.0f));
    float steep = 1.0f - normal.y;
    // Cliffs have the colours of higher ground.
    float tint = level * (1.0f + 0.5f * grain + 0.6f * bulge) + 0.45f * smoothstep(0.12f, 0.45f, steep);
    vec3 albedo = (0.01f + 0.8f * paletteAt(setting.offset + setting.density * clamp(tint, 0.0f, 0.9f))) * (1.0f + 0.5f * grain);
    float cold = (altitude - setting.snow) / range + 0.08f * grain - 0.2f * bulge - 0.45f * (steep - 0.2f);
    albedo = mix(albedo, vec3(0.8f, 0.83f, 0.88f), smoothstep(-0.012f, 0.012f, cold));

    float facing = dot(normal, vec3(setting.toSun));
    float sun = facing > 0.0f ? facing * sunlightAt(place, base) : 0.0f;
    float open = clamp(0.85f + 1.6f * setting.occlusion * bulge, 0.25f, 1.1f);
    vec3 bounce = 0.07f * vec3(setting.sunColour) * (1.0f - facing);
    return setting.brightness * albedo * (2.2f * sun * vec3(setting.sunColour) + open * (0.7f * skylightOn(normal.y) + bounce));
}

// Haze is thickest in the valleys. Near `farDistance` it hides everything.
vec3 throughHaze(vec3 colour, vec3 ray, float distance, float altitude) {
    float low = exp(-1.5f * clamp((altitude - setting.water) / (setting.summit - setting.water), 0.0f, 1.0f));
    vec3 clear = exp(-0.2f * setting.fog * distance * (0.5f + low) * vec3(0.8f, 1.0f, 1.3f));
    vec3 hazy = mix(hazeAlong(normalize(vec3(ray.x, 0.06f, ray.z))), colour, clear);
    return mix(hazy, hazeAlong(vec3(ray.x, max(ray.y, 0.0f), ray.z)), smoothstep(0.4f * farthest, farthest, distance));
}

vec3 waterColour(vec3 ray, float distance) {
    vec3 point = ray * distance;
    vec2 place = flatOf(point);
    float detail = distance * setting.cone;
    float depth = setting.water - heightAt(place, detail);
    vec2 ripples = slopeOfLayer(1, place, 2.0f * detail) + shareOfLayer(2, detail) * slopeOfLayer(2, place, detail);
    vec3 normal = normalize(vec3(-0.025f * ripples.x, setting.steepness, -0.025f * ripples.y));
    vec3 mirrored = reflect(ray, normal);
    mirrored.y = abs(mirrored.y);
    float onward = distanceAlong(point, mirrored, 0.01f * distance, farthest, 64, 0.015f);
    vec3 image = onward < 0.0f ? skyAlong(mirrored)
                               : throughHaze(landColour(point + mirrored * onward, 4.0f * (distance + onward) * setting.cone),
                                             mirrored, onward, setting.water + mirrored.y * onward);
    vec3 bed = mix(vec3(setting.groundColour), 0.25f * paletteAt(setting.offset) + 0.6f * vec3(setting.groundColour),
                   exp(-120.0f * max(depth, 0.0f) / (setting.summit - setting.water)));
    vec3 light = skylightOn(1.0f) + 1.2f * max(setting.toSun.y, 0.0f) * sunlightAt(place, setting.water) * vec3(setting.sunColour);
    float glancing = pow(clamp(1.0f + dot(normal, ray), 1e-3f, 1.0f), 4.0f);
    return mix(setting.brightness * bed * light, image, min(2.0f * setting.gloss * (0.08f + 0.85f * glancing), 1.0f));
}

vec3 mountainsAlong(vec3 ray) {
    bool meetsWater = ray.y < 0.0f && setting.altitude > setting.water;
    float toWater = meetsWater ? min((setting.water - setting.altitude) / ray.y, farthest) : farthest;
    float distance = distanceAlong(vec3(0.0f), ray, 1e-5f, toWater, 320, 0.0015f);
    if (distance < 0.0f && toWater >= farthest) return toneMap(skyAlong(vec3(ray.x, max(ray.y, 0.0f), ray.z)));
    vec3 colour = distance < 0.0f ? waterColour(ray, toWater) : landColour(ray * distance, distance * setting.cone);
    if (distance < 0.0f) distance = toWater;
    return toneMap(throughHaze(colour, ray, distance, setting.altitude + ray.y * distance));
}
