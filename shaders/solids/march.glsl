// Sphere tracing, soft shadows and ambient occlusion. Needs `uniforms`, `distanceAt` and `paletteIndexAt`.
//
// The range of shadows and occlusion is a fraction of the point's distance from the eye. With unlimited range, nothing
// deep inside a solid would be lit.

const int shadowSteps = 64;
const int occlusionTaps = 6;

// A formula's distance estimates are too small, which would shade everything. This factor compensates.
float distanceScale() {
    return shape < shapeFolded ? 1.0f : shape == shapeFolded ? 1.15f : 1.5f;
}

float detailAt(float depth) {
    return max(uniforms.coneAngle * depth, uniforms.minDetail);
}

// Sphere traces a ray from the eye. Returns the depth of the hit, or a negative number if none is before `maxDepth`.
float depthAlong(vec3 ray, float maxDepth) {
    float depth = uniforms.clearance;
    if (uniforms.boundingSphere.w > 0.0f) {
        float middle = dot(vec3(uniforms.boundingSphere), ray);
        vec3 perpendicular = vec3(uniforms.boundingSphere) - middle * ray;
        float radius = uniforms.boundingSphere.w + detailAt(abs(middle));
        float halfChord = sqrt(max(radius * radius - dot(perpendicular, perpendicular), 0.0f));
        depth = max(depth, middle - halfChord);
        maxDepth = min(maxDepth, middle + halfChord);
    }
    // Two earlier steps, as (depth, distance). The older is well back, since a grazing ray's steps differ very little.
    vec2 older = vec2(depth - 1.0f, 1e30f);
    vec2 newer = older;
    for (int steps = 0; depth < maxDepth; ++steps) {
        float detail = detailAt(depth);
        float dist = distanceAt(depth * ray, detail, 0.0f);
        if (dist < 0.7f * newer.y || dist > newer.y) {
            older = newer;
            newer = vec2(depth, dist);
        }
        // A ray that has used all its steps grazing surfaces counts as a hit.
        if (dist < 0.25f * detail || steps == uniforms.maxSteps) {
            // Extrapolate by the secant method, which is exact for a flat face.
            float approachRate =
                clamp((older.y - dist) / (depth - older.x + 1e-20f), min(100.0f * uniforms.coneAngle, 0.1f), 1.0f);
            return max(depth + min(dist / approachRate, 0.02f * depth), 0.0f);
        }
        depth += dist;
    }
    return -1.0f;
}

vec3 normalAt(vec3 point, vec3 ray, float depth) {
    float detail = detailAt(depth);
    // Take the gradient on a tetrahedron slightly in front of the surface, where the distance is smooth.
    point -= 0.4f * detail * ray;
    vec3 gradient = -1e-6f * detail * ray;
    for (int corner = 0; corner < 4; ++corner) {
        vec3 direction = vec3(float((corner + 1) & 2), float(corner & 2), float((2 * corner + 2) & 2)) - 1.0f;
        gradient += direction * distanceAt(point + 0.2f * detail * direction, detail, depth);
    }
    return normalize(gradient / detail);
}

// Returns the fraction of sunlight that reaches the point. `jitter` is from 0 to 1, and differs between samples.
float softShadowAt(vec3 point, float depth, float jitter) {
    float detail = detailAt(depth);
    float range = uniforms.shadowRange * depth * uniforms.halfHeight;
    float light = 1.0f;
    float along = (3.0f + 3.0f * jitter) * detail;
    for (int steps = 0; steps < shadowSteps && along < range && light > 0.01f; ++steps) {
        float penumbra = uniforms.softness * along;
        float dist = distanceAt(point + along * vec3(uniforms.toSun), max(detail, 0.25f * penumbra), depth);
        light = min(light, max(distanceScale() * dist / penumbra, smoothstep(0.5f * range, range, along)));
        // Each sample uses a different step length, so that banding in the penumbra averages out.
        along += max(dist, max(0.6f * penumbra, 0.05f * along)) * (0.55f + 0.45f * jitter);
    }
    return smoothstep(0.0f, 1.0f, light);
}

// Returns 1 for an unoccluded point. Taps probe at shrinking distances, and later samples tilt them about the normal.
float ambientOcclusionAt(vec3 point, vec3 normal, float depth, int number) {
    float detail = detailAt(depth);
    float jitter = fract(0.5f + 0.618034f * float(number));
    float along = 0.45f * depth * uniforms.halfHeight * exp2(-1.2f * jitter);
    float occluded = 0.0f;
    for (int tap = 0; tap < occlusionTaps; ++tap) {
        vec3 randomOffset =
            fract(float(number * occlusionTaps + tap) * vec3(0.8191725f, 0.6710436f, 0.5497005f) + 0.5f);
        vec3 direction = normalize(normal + (number == 0 ? 0.0f : 1.1f) * (randomOffset - 0.5f));
        float dist = distanceScale() * distanceAt(point + along * direction, max(detail, 0.1f * along), depth);
        occluded += clamp(1.0f - dist / (along * dot(direction, normal)), 0.0f, 1.0f);
        along *= 0.435f;
    }
    return pow(clamp(1.0f - occluded / float(occlusionTaps), 1e-3f, 1.0f), 1.7f * uniforms.occlusion);
}

Hit hitAlong(vec3 ray, int number) {
    float rise = dot(ray, vec3(uniforms.zenith));
    float toFloor = uniforms.floorDepth > 0.0f && rise < 0.0f ? uniforms.floorDepth / -rise : farDistance;
    Hit hit;
    hit.depth = depthAlong(ray, min(toFloor, farDistance));
    hit.paletteIndex = floorPaletteIndex;
    hit.normal = vec3(uniforms.zenith);
    hit.sun = 1.0f;
    hit.ambientOcclusion = 1.0f;
    bool isSolid = hit.depth >= 0.0f;
    if (!isSolid && toFloor >= farDistance) return hit;

    if (!isSolid) hit.depth = toFloor;
    float depth = max(hit.depth, 1e-6f);
    vec3 point = depth * ray;
    if (isSolid) {
        hit.normal = normalAt(point, ray, depth);
        hit.paletteIndex = paletteIndexAt(point, max(depth, 1.0f));
    }
    point += 1.5f * detailAt(depth) * hit.normal;
    float facing = dot(hit.normal, vec3(uniforms.toSun));
    if (facing > 0.0f) hit.sun = softShadowAt(point, depth, fract(0.5f + 0.754878f * float(number)));
    hit.ambientOcclusion = ambientOcclusionAt(point, hit.normal, depth, number);
    return hit;
}
