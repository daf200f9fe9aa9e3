// Distance estimators for the solids that iterate a formula, based on the orbit's derivative. Needs `uniforms`,
// `shape`, `variant`, and the types `real` to `real4` and `realMatrix`, which are made of floats or doubles.

real4 eye;
real4 constant;
real factor;
realMatrix preRotation;
realMatrix postRotation;

real4 slotValue(int slot) {
    return real4(uniforms.packedDoubles[3 * slot]) + real4(uniforms.packedDoubles[3 * slot + 1]) +
           real4(uniforms.packedDoubles[3 * slot + 2]);
}

realMatrix slotMatrix(int slot) {
    return realMatrix(real3(slotValue(slot)), real3(slotValue(slot + 1)), real3(slotValue(slot + 2)));
}

void prepare() {
    eye = slotValue(eyeSlot);
    constant = slotValue(constantSlot);
    factor = slotValue(factorSlot).x;
    preRotation = slotMatrix(preRotationSlot);
    postRotation = slotMatrix(postRotationSlot);
}

struct Iterate {
    real4 z;
    float derivative;  // Upper bound on how much the steps so far have stretched space.
};

real2 complexProduct(real2 a, real2 b) {
    return real2(a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x);
}

// Raises z to the Mandelbulb's power. Integer powers avoid trigonometry, which GLSL lacks for doubles.
real2 complexPower(real2 z) {
    if (variant == 0) {
        float norm = float(dot(z, z));
        if (norm < 1e-30f) return real2(0.0f);  // 0 has no angle.
        float angle = float(factor) * atan(float(z.y), float(z.x));
        return real2(pow(norm, 0.5f * float(factor)) * vec2(cos(angle), sin(angle)));
    }
    real2 result = (variant & 1) != 0 ? z : real2(1.0f, 0.0f);
    for (int bit = 1; variant >> bit != 0; ++bit) {
        z = complexProduct(z, z);
        if ((variant >> bit & 1) != 0) result = complexProduct(result, z);
    }
    return result;
}

// The Mandelbulb raises the radius to the power, and multiplies both angles by it. The pole is the z axis.
Iterate bulbStep(Iterate from, real4 c) {
    real2 across = real2(from.z);
    real fromAxis = length(across);
    real2 latitude = complexPower(real2(from.z.z, fromAxis));
    real2 longitude = complexPower(fromAxis > real(1e-15f) ? across / fromAxis : real2(1.0f, 0.0f));
    from.derivative =
        float(factor) * pow(float(dot(from.z, from.z)) + 1e-20f, 0.5f * float(factor) - 0.5f) * from.derivative + 1.0f;
    from.z = real4(latitude.y * longitude, latitude.x, real(0.0f)) + c;
    return from;
}

Iterate quaternionStep(Iterate from) {
    real4 z = from.z;
    from.derivative *= 2.0f * sqrt(float(dot(z, z)));
    from.z = real(2.0f) * z.x * z + constant;
    from.z.x -= dot(z, z);
    return from;
}

Iterate boxStep(Iterate from, real4 c) {
    real4 z = real(2.0f) * clamp(from.z, real(-1.0f), real(1.0f)) - from.z;
    real stretch = factor / clamp(dot(z, z), real(0.25f), real(1.0f));
    from.derivative = from.derivative * abs(float(stretch)) + 1.0f;
    from.z = stretch * z + c;
    return from;
}

real3 sortedDescending(real3 z) {
    z = real3(max(z.x, z.y), min(z.x, z.y), z.z);
    z = real3(max(z.x, z.z), z.y, min(z.x, z.z));
    return real3(z.x, max(z.y, z.z), min(z.y, z.z));
}

// Reflects the point into the fundamental domain of the solid's mirror symmetries.
real3 folded(real3 z) {
    if (variant == foldsIcosahedron) {
        // The third mirror is (-1, -phi, 1 / phi) / 2.
        real golden = (real(1.0f) + sqrt(real(5.0f))) * real(0.5f);
        real3 mirror = real3(real(-1.0f), -golden, golden - real(1.0f)) * real(0.5f);
        for (int fold = 0; fold < 5; ++fold) {
            z = real3(abs(z.x), abs(z.y), z.z);
            z -= real(2.0f) * min(dot(z, mirror), real(0.0f)) * mirror;
        }
        return z;
    }
    bool isOdd = (z.x < real(0.0f)) != ((z.y < real(0.0f)) != (z.z < real(0.0f)));
    z = sortedDescending(abs(z));
    if (variant == foldsTetrahedron && isOdd) z.z = -z.z;
    return z;
}

Iterate foldedStep(Iterate from) {
    real3 z = factor * (postRotation * folded(preRotation * real3(from.z)));
    real3 shift = (factor - real(1.0f)) * real3(constant);
    // A sponge also has copies in the middles of its edges.
    if (variant == foldsSponge && abs(z.z) < abs(z.z - shift.z)) shift.z = real(0.0f);
    from.z = real4(z - shift, real(0.0f));
    from.derivative *= float(factor);
    return from;
}

Iterate stepOf(Iterate from, real4 c) {
    if (shape == shapeBulb) return bulbStep(from, c);
    if (shape == shapeBox) return boxStep(from, c);
    if (shape == shapeFolded) return foldedStep(from);
    return quaternionStep(from);
}

// An orbit that passes this radius never returns.
float escapeRadius() {
    return shape == shapeFolded || shape == shapeBox ? 6.0f * uniforms.boundingRadius
                                                     : 3.0f * max(uniforms.boundingRadius, 1.2f);
}

Iterate startAt(vec3 point) {
    Iterate start;
    start.z = eye + real4(real(uniforms.unit) * real3(point), real(0.0f));
    start.derivative = 1.0f;
    return start;
}

float radiusOf(Iterate at) {
    return sqrt(float(dot(at.z, at.z)));
}

// Folds stretch space almost evenly, so the estimate is the distance from a sphere divided by the derivative.
float foldingDistance(Iterate at, float detail) {
    real4 c = at.z;
    float sphereRadius = shape == shapeBox ? min(abs(float(factor) - 1.0f), 2.0f) : uniforms.boundingRadius;
    float radius = radiusOf(at);
    float dist = radius - uniforms.boundingRadius;
    float levels = min(uniforms.level, log2(uniforms.boundingRadius / detail) / log2(max(abs(float(factor)), 1.4f)));
    for (; levels > 0.0f && radius < escapeRadius() && at.derivative < 1e30f; levels -= 1.0f) {
        at = stepOf(at, c);
        radius = radiusOf(at);
        dist = mix(dist, (radius - sphereRadius) / at.derivative, min(levels, 1.0f));
    }
    return dist;
}

// Estimates distance from the potential (Green's function). At a given level, the solid is where the potential is below
// the threshold that the level's last step allows.
float potentialDistance(Iterate at, float detail) {
    real4 c = at.z;
    float radius = radiusOf(at);
    float levels = uniforms.level;
    for (; levels > 0.0f && radius < escapeRadius() && at.derivative * detail < 1e3f; levels -= 1.0f) {
        at = stepOf(at, c);
        radius = radiusOf(at);
    }
    float allowed = log(uniforms.boundingRadius) * pow(float(factor), -levels);
    return 0.5f * max(radius, 0.5f) * (log(radius + 1e-20f) - allowed) / max(at.derivative, 1.0f);
}

float distanceAt(vec3 point, float detail, float range) {
    Iterate start = startAt(point);
    float dist = shape == shapeFolded || shape == shapeBox ? foldingDistance(start, detail * uniforms.unit)
                                                            : potentialDistance(start, detail * uniforms.unit);
    // Far from the solid the estimates are too large, so limit them by the bounding sphere.
    return min(dist, max(radiusOf(start) - uniforms.boundingRadius, uniforms.boundingRadius)) / uniforms.unit;
}

float paletteIndexAt(vec3 point, float range) {
    Iterate at = startAt(point);
    real4 c = at.z;
    float span = range * uniforms.halfHeight * uniforms.unit;
    float typicalRadius = shape == shapeBox ? 1.6f : 0.72f * uniforms.boundingRadius;
    vec2 sums = vec2(0.0f);
    for (float left = uniforms.level + 1.0f; left > 0.0f && at.derivative * span < 300.0f; left -= 1.0f) {
        float radius = radiusOf(at);
        // The escaping part of an orbit says nothing about the surface, so fade it out.
        float fade = 1.0f - smoothstep(0.4f, 1.0f, radius / escapeRadius());
        float weight = weightOfSize(typicalRadius / (max(at.derivative, 1.0f) * span)) * min(left, 1.0f) * fade;
        float octaves = log2(radius / typicalRadius + 1e-10f);
        // A Mandelbox orbit ranges over many octaves, so wrap its value instead of clamping it.
        sums += weight *
                vec2(1.3f * (shape == shapeBox ? sin(2.5f * octaves) : clamp(2.0f * octaves, -1.0f, 1.0f)), weight);
        if (fade == 0.0f) break;
        at = stepOf(at, c);
    }
    return paletteIndexOfSums(sums);
}
