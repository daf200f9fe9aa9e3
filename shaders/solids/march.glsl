// Sphere tracing, soft shadows and ambient occlusion. Needs `uniforms`, `distanceAt` and `paletteIndexAt`.
//
// The range of shadows and occlusion is a fraction of the point's distance from the eye. With unlimited range, nothing
// deep inside a solid would be lit.

const int shadowSteps = 64;
const int occlusionTaps = 6;

// A formula's distance estimates are too small, which would shade everything. This factor compensates.
float slack() {
    return shape < shapeFolded ? 1.0f : shape == shapeFolded ? 1.15f : 1.5f;
}

float detailAt(float depth) {
    return max(setting.cone * depth, setting.finest);
}

// Sphere traces a ray from the eye. Returns the depth of the hit, or a negative number if none is before `maxDepth`.
float depthAlong(vec3 ray, float furthest) {
    float depth = setting.clearance;
    if (setting.ball.w > 0.0f) {
        float middle = dot(vec3(setting.ball), ray);
        vec3 aside = vec3(setting.ball) - middle * ray;
        float radius = setting.ball.w + detailAt(abs(middle));
        float halfChord = sqrt(max(radius * radius - dot(aside, aside), 0.0f));
        depth = max(depth, middle - halfChord);
        furthest = min(furthest, middle + halfChord);
    }
    // Two earlier steps, as (depth, distance). The older is well back, since a grazing ray's steps differ very little.
    vec2 older = vec2(depth - 1.0f, 1e30f);
    vec2 newer = older;
    for (int steps = 0; depth < furthest; ++steps) {
        float detail = detailAt(depth);
        float apart = distanceAt(depth * ray, detail, 0.0f);
        if (apart < 0.7f * newer.y || apart > newer.y) {
            older = newer;
            newer = vec2(depth, apart);
        }
        // A ray that has used all its steps grazing surfaces counts as a hit.
        if (apart < 0.25f * detail || steps == setting.mostSteps) {
            // Extrapolate by the secant method, which is exact for a flat face.
            float slant = clamp((older.y - apart) / (depth - older.x + 1e-20f), min(100.0f * setting.cone, 0.1f), 1.0f);
            return max(depth + min(apart / slant, 0.02f * depth), 0.0f);
        }
        depth += apart;
    }
    return -1.0f;
}

vec3 normalAt(vec3 point, vec3 ray, float depth) {
    float detail = detailAt(depth);
    // Take the gradient on a tetrahedron slightly in front of the surface, where the distance is smooth.
    point -= 0.4f * detail * ray;
    vec3 slope = -1e-6f * detail * ray;
    for (int corner = 0; corner < 4; ++corner) {
        vec3 way = vec3(float((corner + 1) & 2), float(corner & 2), float((2 * corner + 2) & 2)) - 1.0f;
        slope += way * distanceAt(point + 0.2f * detail * way, detail, depth);
    }
    return normalize(slope / detail);
}

// Returns the fraction of sunlight that reaches the point. `jitter` is from 0 to 1, and differs between samples.
float sunlightAt(vec3 point, float depth, float chance) {
    float detail = detailAt(depth);
    float reach = setting.shadowReach * depth * setting.spread;
    float light = 1.0f;
    float along = (3.0f + 3.0f * chance) * detail;
    for (int steps = 0; steps < shadowSteps && along < reach && light > 0.01f; ++steps) {
        float penumbra = setting.softness * along;
        float apart = distanceAt(point + along * vec3(setting.toSun), max(detail, 0.25f * penumbra), depth);
        light = min(light, max(slack() * apart / penumbra, smoothstep(0.5f * reach, reach, along)));
        // Each sample uses a different step length, so that banding in the penumbra averages out.
        along += max(apart, max(0.6f * penumbra, 0.05f * along)) * (0.55f + 0.45f * chance);
    }
    return smoothstep(0.0f, 1.0f, light);
}

// Returns 1 for an unoccluded point. Taps probe at shrinking distances, and later samples tilt them about the normal.
float opennessAt(vec3 point, vec3 normal, float depth, int number) {
    float detail = detailAt(depth);
    float chance = fract(0.5f + 0.618034f * float(number));
    float along = 0.45f * depth * setting.spread * exp2(-1.2f * chance);
    float closed = 0.0f;
    for (int tap = 0; tap < occlusionTaps; ++tap) {
        vec3 turns = fract(float(number * occlusionTaps + tap) * vec3(0.8191725f, 0.6710436f, 0.5497005f) + 0.5f);
        vec3 way = normalize(normal + (number == 0 ? 0.0f : 1.1f) * (turns - 0.5f));
        float apart = slack() * distanceAt(point + along * way, max(detail, 0.1f * along), depth);
        closed += clamp(1.0f - apart / (along * dot(way, normal)), 0.0f, 1.0f);
        along *= 0.435f;
    }
    return pow(clamp(1.0f - closed / float(occlusionTaps), 1e-3f, 1.0f), 1.7f * setting.occlusion);
}

Hit hitAlong(vec3 ray, int number) {
    float rise = dot(ray, vec3(setting.zenith));
    float toFloor = setting.floorDrop > 0.0f && rise < 0.0f ? setting.floorDrop / -rise : horizon;
    Hit hit;
    hit.depth = depthAlong(ray, min(toFloor, horizon));
    hit.tint = floorTint;
    hit.normal = vec3(setting.zenith);
    hit.sun = 1.0f;
    hit.open = 1.0f;
    bool isSolid = hit.depth >= 0.0f;
    if (!isSolid && toFloor >= horizon) return hit;

    if (!isSolid) hit.depth = toFloor;
    float depth = max(hit.depth, 1e-6f);
    vec3 point = depth * ray;
    if (isSolid) {
        hit.normal = normalAt(point, ray, depth);
        hit.tint = tintAt(point, max(depth, 1.0f));
    }
    point += 1.5f * detailAt(depth) * hit.normal;
    float facing = dot(hit.normal, vec3(setting.toSun));
    if (facing > 0.0f) hit.sun = sunlightAt(point, depth, fract(0.5f + 0.754878f * float(number)));
    hit.open = opennessAt(point, hit.normal, depth, number);
    return hit;
}
