// The height of the ground, as a sum of three layers, at positions relative to the eye. Needs `uniforms`, and
// `cornersAt`, which returns a cell's four heights in the order of `textureGather`.

float layerAt(int layer, vec2 place) {
    vec2 at = vec2(setting.layers[layer]) + place * setting.layers[layer].z;
    vec2 cell = floor(at);
    vec2 share = at - cell;
    vec4 corners = cornersAt(layer, ivec2(cell));
    return setting.layers[layer].w * mix(mix(corners.w, corners.z, share.x), mix(corners.x, corners.y, share.x), share.y);
}

// A layer fades out as its waves shrink to the size of `detail`.
float shareOfLayer(int layer, float detail) {
    return clamp(2.0f - 0.25f * detail * setting.layers[layer].z, 0.0f, 1.0f);
}

// Returns how far a point is above the ground. Layers too weak to reach the point are skipped.
float gapAt(vec2 place, float altitude, float detail) {
    float base = layerAt(0, place);
    float gain = 1.0f + setting.peaks * base;
    float gap = altitude - base;
    for (int layer = 1; layer < landLayers; ++layer) {
        float strength = gain * shareOfLayer(layer, detail);
        if (abs(gap) >= 2.0f * setting.roughest * setting.layers[layer].w * strength) break;
        gap -= strength * layerAt(layer, place);
    }
    return gap;
}

float heightAt(vec2 place, float detail) {
    float base = layerAt(0, place);
    float fine = shareOfLayer(1, detail) * layerAt(1, place) + shareOfLayer(2, detail) * layerAt(2, place);
    return base + (1.0f + setting.peaks * base) * fine;
}
