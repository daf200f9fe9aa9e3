// A picture is transparent black where it is not drawn yet, so its alpha is premultiplied.

uniform sampler2D picture;
uniform float opacity;

in vec2 inPicture;
out vec4 colour;

void main() {
    colour = texture(picture, inPicture) * opacity;
}
