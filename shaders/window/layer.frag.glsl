// A picture is transparent black where it is not drawn yet, so its alpha is premultiplied.

uniform sampler2D picture;
uniform float opacity;

in vec2 inPicture;
out vec4 colour;

void main() {
    // Past its edge a picture is only smeared, so it fades there.
    vec2 beyond = max(abs(inPicture - 0.5) - 0.5, 0.0);
    float light = 1.0 / (1.0 + 30.0 * (beyond.x + beyond.y));
    colour = texture(picture, inPicture) * vec4(vec3(light), 1.0) * opacity;
}
