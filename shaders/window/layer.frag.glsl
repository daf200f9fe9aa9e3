// Draws a rendered picture in the window. Undrawn parts are transparent black, so its alpha is premultiplied.
// Each variant does no more than it must, because software OpenGL runs it on the cores that render the fractal.

uniform sampler2D picture;
uniform float opacity;

// Texture coordinates. With EXTENDS it is a point in or around the picture's region instead, which runs from -1 to 1.
in vec2 inPicture;
out vec4 colour;

#if defined(EXTENDS)
uniform mat3 regionToTexture;

void main() {
    // Beyond the region's edge its border pixels are repeated, and darkened.
    vec2 nearest = clamp(inPicture, -1.0, 1.0);
    vec2 beyond = abs(inPicture - nearest);
    float dimming = 1.0 / (1.0 + 15.0 * (beyond.x + beyond.y));
    colour = texture(picture, (regionToTexture * vec3(nearest, 1.0)).xy) * vec4(vec3(dimming), 1.0) * opacity;
}
#elif defined(FADES)
void main() {
    colour = texture(picture, inPicture) * opacity;
}
#else
void main() {
    colour = texture(picture, inPicture);
}
#endif
