// Where samples are taken, and how a finished orbit becomes a Sample, with its smooth count and distance estimate.
// Needs `uniforms`, common/range.glsl and common/colour.glsl.

// True if the colouring needs any of these channels.
bool needs(int channels) {
    return (uniforms.channels & channels) != 0;
}

// These read the channels of a sample that escaped: its gradient, its stripe or trap value, and its root's id.
vec2 gradientOf(Sample value) {
    return value.detail;
}

float statisticOf(Sample value) {
    return value.detail.x;
}

float rootOf(Sample value) {
    return needs(channelRoot) ? floor(value.fraction / 2.0f) : 0.0f;
}

float countHighOf(Sample value) {
    return needs(channelRoot) ? 0.0f : floor(max(value.fraction, 0.0f) / 2.0f);
}

// These read the channels of a sample that did not escape: its period, or 0, and its final size or real part.
float periodOf(Sample value) {
    return needs(channelPeriod) ? value.detail.x : 0.0f;
}

float finalValueOf(Sample value) {
    return value.detail.y;
}

bool isWarped() {
    return uniforms.swell != 0.0f || uniforms.swirl != 0.0f || uniforms.rings != 0.0f || uniforms.waves != 0.0f;
}

// How far the warp moves a screen point. The point stays within the picture, for which the reference orbit was made.
vec2 warpAt(vec2 point, float aspect) {
    float radius = length(point);
    float middle = exp(-1.2f * radius * radius);
    vec2 shift =
        (0.3f * uniforms.swell * middle + 0.05f * uniforms.rings * sin(9.0f * radius) / max(radius, 0.2f)) * point +
        0.45f * uniforms.swirl * middle * vec2(-point.y, point.x) +
        0.04f * uniforms.waves * vec2(sin(7.0f * point.y), sin(7.0f * point.x));
    vec2 edge = vec2(aspect, 1.0f);
    return clamp(point + shift * clamp(4.0f * (edge - abs(point)), 0.0f, 1.0f), -edge, edge) - point;
}

// These two update the orbit statistic, which is the stripe average or the trap value, after a step to z.
float stripeAfter(float statistic, float angleOfZ) {
    return mix(sin(float(uniforms.stripes) * angleOfZ), statistic, stripeDecay);
}

float trapAfter(float statistic, vec2 z) {
    float falloff = dot(z, z) * pointSharpness;
    if (uniforms.trap == trapCross) falloff = min(z.x * z.x, z.y * z.y) * crossSharpness;
    if (uniforms.trap == trapRing) falloff = (length(z) - 1.0f) * (length(z) - 1.0f) * ringSharpness;
    return max(statistic * trapDecay, 1.0f / (1.0f + falloff));
}

// Chooses Sample::detail. `weight` is the fraction of the last step that the orbit needed in order to stop.
vec2 detailOf(vec2 gradient, float statistic, float previousStatistic, float weight) {
    if (needs(channelStripes | channelTrap)) return vec2(mix(previousStatistic, statistic, weight), 0.0f);
    // A derivative that overflowed means a point on the boundary.
    return isSmallerThan(abs(gradient.x) + abs(gradient.y), 1e18f) ? gradient : vec2(1e18f, 0.0f);
}

// A sample with only a smooth count.
Sample countedSample(uvec2 count, float fraction) {
    Sample result;
    result.count = count.x;
    result.fraction = fraction;
    if (count.y != 0u && !needs(channelRoot)) result.fraction = clamp(fraction, 0.0f, 1.0f) + 2.0f * float(count.y);
    result.detail = vec2(0.0f);
    return result;
}

// The sample of a built-in formula whose z escaped at step `count`. byX and byY are dz along the picture's axes.
Sample escapedSample(uvec2 count, vec2 z, vec2 byX, vec2 byY, float statistic, float previousStatistic) {
    float size = length(z);
    float logSize = log(max(size, 1.001f));
    vec2 gradient = vec2(dot(z / size, byX / size), dot(z / size, byY / size)) / logSize;

    // The escape radius may be short of the bailout; from there on, each step multiplies log |z| by the power.
    float overshoot = log(logSize / max(uniforms.logBailout, 0.001f)) / log(uniforms.power);
    float further = uniforms.logBailout > 41.5f / uniforms.power ? max(floor(-overshoot) + 1.0f, 0.0f) : 0.0f;

    uint low = count.x + uint(further);
    count = uvec2(low % countRadix, count.y + low / countRadix);
    Sample result = countedSample(count, 1.0f - overshoot - further);
    if (count.y == uniforms.limitHigh ? count.x > uniforms.limit : count.y > uniforms.limitHigh) result.count = undecided;
    result.detail = detailOf(gradient, statistic, previousStatistic, 1.0f - fract(overshoot));
    if (result.count == undecided) result.detail = vec2(0.0f, size);
    return result;
}

// log log(2 + size) and its gradient, from log(size) and its gradient. This value rises evenly from step to step,
// whether the steps multiply the size or raise it to a power.
vec3 logLogOf(vec3 logSize) {
    float softened = logSize.x > 20.0f ? logSize.x : log(2.0f + exp(logSize.x));
    return vec3(log(softened), vec2(logSize.y, logSize.z) / (softened * (1.0f + 2.0f * exp(min(-logSize.x, 80.0f)))));
}

// The sample of a custom formula whose orbit stopped at z. `before` and `after` hold the logarithm of the magnitude
// that the stop rule tests, and the gradient of that logarithm, before and after the last step.
Sample stoppedSample(uvec2 count, vec2 z, vec3 before, vec3 after, float statistic, float previousStatistic) {
    float direction = uniforms.stopRule == stopLarge ? 1.0f : -1.0f;
    float threshold = uniforms.logBailout * direction;
    vec3 from = logLogOf(before * direction);
    vec3 to = logLogOf(after * direction);
    // Floats and doubles overflow at different sizes, so both are clamped to the lower.
    float ceiling = log(max(43.0f, 2.0f * threshold));
    bool overflowed = after.x * direction >= exp(ceiling) || !isSmallerThan(abs(to.y) + abs(to.z), 1e30f);
    float rise = min(to.x, ceiling) - from.x;
    // An orbit that starts past the threshold has taken no step, and its rise is only rounding.
    bool hasRisen = (count.x | count.y) != 0u && rise > 0.0f;
    float fraction = hasRisen ? clamp((logLogOf(vec3(threshold, 0.0f, 0.0f)).x - from.x) / rise, 0.0f, 1.0f) : 1.0f;
    // A polynomial's last step gives the true distance. Otherwise a blend hides the seams between counts.
    float blend = uniforms.stopRule == stopLarge && uniforms.power > 1.0f ? 1.0f : fraction;
    vec3 gradient = overflowed ? from : (blend == 1.0f ? to : mix(from, to, blend));

    Sample result = countedSample(count, fraction);
    // Past the ceiling, the last z and its statistic may be NaN.
    result.detail =
        detailOf(vec2(gradient.y, gradient.z), overflowed ? previousStatistic : statistic, previousStatistic, fraction);
    if (needs(channelRoot)) {
        float size = isSmallerThan(length(z), 1e6f) ? length(z) : 1e6f;
        float turns = size < 1e-3f || size == 1e6f ? 0.2f : atan(z.y, z.x) * 0.159154943f;
        result.fraction += 2.0f * floor(fract(turns + 0.382f * (size - 1.0f) + 0.5f / rootIds) * rootIds);
    }
    return result;
}

Sample insideSample(bool proven, float period, vec2 z) {
    // A point that shares the reference's cycle is seen to repeat only each time the whole reference does.
    if (uniforms.referencePeriod != 0u && period == float(uniforms.referenceLength))
        period = float(uniforms.referencePeriod);
    Sample result;
    result.count = proven ? provenInside : undecided;
    result.fraction = 0.0f;
    float last = needs(channelFinalReal) ? z.x : length(z);
    result.detail = vec2(period, isSmallerThan(last, 1e30f) ? last : 1e30f);
    return result;
}

// 1 well inside the main cardioid of z^2 + c, 2 well inside its largest bulb, else 0.
int mainPeriod(vec2 c) {
    const float margin = 1e-6f;
    float norm = dot(c, c);
    if (norm * (8.0f * norm - 3.0f) + c.x < 0.09375f - margin) return 1;
    return norm + 2.0f * c.x + 1.0f < 0.0625f - margin ? 2 : 0;
}
