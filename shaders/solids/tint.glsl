// A point's tint is a sum over the sizes at which the solid repeats. Sizes near that of the view weigh most, so colours
// stay on their surfaces during a move, and are as varied at any depth.

// `size` is over the view's size. Anything large enough to lie outside a shell weighs nothing.
float weightOfSize(float size) {
    return smoothstep(-1.0f, 2.0f, -log2(size)) * pow(min(size * 4.0f, 1.0f), 0.8f);
}

// `sums` are of the weighted values, and of the squared weights.
float tintOfSums(vec2 sums) {
    return clamp(sums.x / sqrt(2.0f * sums.y + 1e-6f), -1.0f, 1.0f);
}
