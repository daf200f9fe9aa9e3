// The height of the ground, as a sum of three layers, at positions relative to the eye. Needs `uniforms`, and
// `cornersAt`, which returns a cell's four heights in the order of `textureGather`.

float layerAt(int layer, vec2 position) {
    vec2 at = vec2(uniforms.layers[layer]) + position * uniforms.layers[layer].z;
    vec2 cell = floor(at);
    vec2 fraction = at - cell;
    vec4 corners = cornersAt(layer, ivec2(cell));
    return uniforms.layers[layer].w *
           mix(mix(corners.w, corners.z, fraction.x), mix(corners.x, corners.y, fraction.x), fraction.y);
}

// A layer fades out as its waves shrink to the size of `detail`.
float layerWeight(int layer, float detail) {
    return clamp(2.0f - 0.25f * detail * uniforms.layers[layer].z, 0.0f, 1.0f);
}

// Returns how far a point is above the ground. Layers too weak to reach the point are skipped.
float gapAt(vec2 position, float altitude, float detail) {
    float base = layerAt(0, position);
    float gain = 1.0f + uniforms.peaks * base;
    float gap = altitude - base;
    for (int layer = 1; layer < landLayers; ++layer) {
        float strength = gain * layerWeight(layer, detail);
        if (abs(gap) >= 2.0f * uniforms.maxFineHeight * uniforms.layers[layer].w * strength) break;
        gap -= strength * layerAt(layer, position);
    }
    return gap;
}

float heightAt(vec2 position, float detail) {
    float base = layerAt(0, position);
    float fine = layerWeight(1, detail) * layerAt(1, position) + layerWeight(2, detail) * layerAt(2, position);
    return base + (1.0f + uniforms.peaks * base) * fine;
}
