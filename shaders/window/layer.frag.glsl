// Draws a rendered picture in the window. Undrawn parts are transparent black, so its alpha is premultiplied.

uniform sampler2D picture;
uniform float opacity;

in vec2 inPicture;
out vec4 colour;

void main() {
    // Beyond its edge the texture only repeats its border pixels, so it is darkened there.
    vec2 beyond = max(abs(inPicture - 0.5) - 0.5, 0.0);
    float dimming = 1.0 / (1.0 + 30.0 * (beyond.x + beyond.y));
    colour = texture(picture, inPicture) * vec4(vec3(dimming), 1.0) * opacity;
}
