// A point's palette index is a weighted sum over the scales at which the solid repeats. Scales near that of the view
// weigh most, so colours stay on their surfaces as the camera moves, and are equally varied at any zoom.

// `size` is relative to the view's size. Anything large enough to lie outside a shell has no weight.
float weightOfSize(float size) {
    return smoothstep(-1.0f, 2.0f, -log2(size)) * pow(min(size * 4.0f, 1.0f), 0.8f);
}

// `sums` holds the sum of the weighted values and the sum of the squared weights.
float paletteIndexOfSums(vec2 sums) {
    return clamp(sums.x / sqrt(2.0f * sums.y + 1e-6f), -1.0f, 1.0f);
}
