// Adapts a sample of an earlier picture to a grid pass. Needs `uniforms` and sample.glsl. Also compiled as C++.

// An undecided point may escape under a higher iteration limit.
bool isReusable(Sample value, bool limitHasRisen) {
    return value.count != undecided || !limitHasRisen;
}

// A gradient is by the picture's own axes. `fromX` and `fromY` are the new gradients of the old (1, 0) and (0, 1).
Sample reusedSample(Sample value, vec2 fromX, vec2 fromY) {
    if (!needs(channelGradient) || value.count >= undecided || value.detail.x == 1e18f) return value;
    value.detail = detailOf(fromX * value.detail.x + fromY * value.detail.y, 0.0f, 0.0f, 0.0f);
    return value;
}
