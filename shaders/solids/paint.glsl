// Shades a hit, in linear RGB from 0 to 1. Needs `uniforms`, `palette` and common/sky.glsl.

// The albedo has a small minimum, because palettes pass through black, which would show no lighting.
vec3 albedoOf(float paletteIndex) {
    if (paletteIndex > 1.5f) return 0.02f + 0.55f * sqrt(vec3(uniforms.groundColour));
    return 0.02f + 0.78f * paletteAt(0.5f + uniforms.offset + 0.3f * uniforms.density * paletteIndex);
}

vec3 litColour(Hit hit, vec3 ray) {
    vec3 toSun = vec3(uniforms.toSun);
    float facing = dot(hit.normal, toSun);
    float upward = 0.5f + 0.5f * dot(hit.normal, vec3(uniforms.zenith));
    vec3 sun = 2.0f * vec3(uniforms.sunColour) * hit.sun * max(facing, 0.0f);
    // The sky's light is paler and stronger than its colour, so that a dark sky still shows the shaded side.
    vec3 sky =
        sqrt(mix(vec3(uniforms.groundColour), vec3(uniforms.topColour), upward) + 0.15f * vec3(uniforms.horizonColour));
    vec3 bounce = 0.3f * vec3(uniforms.sunColour) * (0.55f - 0.45f * facing) * (1.2f - 0.6f * upward);
    vec3 colour = albedoOf(hit.paletteIndex) *
                  (sun * (0.5f + 0.5f * hit.ambientOcclusion) + (0.9f * sky + bounce) * hit.ambientOcclusion);
    if (hit.paletteIndex > 1.5f) return colour;

    float fresnel = pow(clamp(1.0f + dot(hit.normal, ray), 1e-3f, 1.0f), 4.0f);
    float specular = pow(max(dot(hit.normal, normalize(toSun - 0.999f * ray)), 1e-3f), 48.0f);
    vec3 mirrored =
        hazeAlong(reflect(ray, hit.normal)) * (0.06f + 0.5f * fresnel) * hit.ambientOcclusion * hit.ambientOcclusion;
    return colour + uniforms.gloss * (1.2f * specular * sun + mirrored);
}

vec3 colourOf(Hit hit, vec3 ray) {
    float sky = hit.depth < 0.0f ? 1.0f : smoothstep(0.15f * farDistance, farDistance, hit.depth);
    vec3 colour = vec3(0.0f);
    if (sky > 0.0f) colour = sky * skyAlong(ray);
    if (hit.depth >= 0.0f) {
        // Visibility falls as a power of the distance, so that fog separates near from far over many scales.
        float transmittance = pow(1.0f + uniforms.fog * max(hit.depth - 0.8f, 0.0f), -0.75f);
        colour += (1.0f - sky) * mix(hazeAlong(ray), uniforms.brightness * litColour(hit, ray), transmittance);
    }
    return toneMap(colour);
}
