// The unit direction of the camera ray for one sample of a pixel. Needs the uniform block and common/colour.glsl.

vec3 rayOf(ivec2 pixel, int number) {
    vec2 shift = 2.0f * sampleShift(pixel, number, uniforms.seed);
    float x = (float(2 * pixel.x + 1 - uniforms.width) + shift.x) / float(uniforms.height);
    float y = (float(uniforms.height - 2 * pixel.y - 1) - shift.y) / float(uniforms.height);
    return normalize(vec3(uniforms.forward) + x * vec3(uniforms.right) + y * vec3(uniforms.upward));
}
