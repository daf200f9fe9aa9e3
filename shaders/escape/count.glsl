// Iteration counts. They have one word unless the limit needs two, so that ordinary views do not pay for the second.

#if WIDE_COUNTS
#define Count uvec2

uvec2 wordsOf(Count count) {
    return count;
}

// `steps` must be below the radix.
Count countPlus(Count count, uint steps) {
    uint low = count.x + steps;
    return Count(low % countRadix, count.y + low / countRadix);
}

// How far `count` is before `later`, which it must not be past. The result is at most countRadix - 1.
uint stepsBetween(Count count, Count later) {
    uint steps = later.x - count.x + (later.y - count.y) * countRadix;
    return later.y - count.y > 1u ? countRadix - 1u : min(steps, countRadix - 1u);
}

uint stepsToLimit(Count count) {
    return stepsBetween(count, Count(uniforms.limit, uniforms.limitHigh));
}

bool isAtLeastTwice(Count count, Count earlier) {
    Count twice = countPlus(Count(earlier.x, 2u * earlier.y), earlier.x);
    return count.y == twice.y ? count.x >= twice.x : count.y > twice.y;
}

// Which of the formulas that take turns comes next.
uint phaseAt(Count count) {
    return (count.x + count.y * (countRadix % uint(PHASES))) % uint(PHASES);
}

#else
#define Count uint

uvec2 wordsOf(Count count) {
    return uvec2(count, 0u);
}

Count countPlus(Count count, uint steps) {
    return count + steps;
}

uint stepsBetween(Count count, Count later) {
    return later - count;
}

uint stepsToLimit(Count count) {
    return uniforms.limit - min(count, uniforms.limit);
}

bool isAtLeastTwice(Count count, Count earlier) {
    return count >= 2u * earlier;
}

uint phaseAt(Count count) {
    return count % uint(PHASES);
}

#endif
