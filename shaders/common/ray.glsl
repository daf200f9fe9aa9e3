// The unit direction of the camera ray for one sample of a pixel. Needs the uniform block and common/colour.glsl.

vec3 rayOf(ivec2 pixel, int number) {
    vec2 shift = 2.0f * sampleShift(pixel, number, setting.seed);
    float x = (float(2 * pixel.x + 1 - setting.width) + shift.x) / float(setting.height);
    float y = (float(setting.height - 2 * pixel.y - 1) - shift.y) / float(setting.height);
    return normalize(vec3(setting.forward) + x * vec3(setting.right) + y * vec3(setting.upward));
}
