// Shows whichever is sharper at each pixel: the pass being drawn, or the backdrop of all earlier ones.
// Blur is the spacing of samples in the target's pixels, as log2 over 16. The backdrop keeps it in alpha.

uniform sampler2D backdrop;
uniform sampler2D pass;  // Transparent black where it is not drawn yet.
uniform float addedBlur;
uniform float passBlur;
uniform float passOpacity;
uniform float keepsBlur;  // 1 when drawing the next backdrop, and 0 for the screen.

in vec2 inBackdrop;
in vec2 inPass;
out vec4 colour;

float covers(vec2 place) {
    vec2 fromCentre = abs(place - 0.5);
    return step(max(fromCentre.x, fromCentre.y), 0.5);
}

void main() {
    vec4 old = texture(backdrop, inBackdrop);
    vec4 fresh = texture(pass, inPass);
    float oldBlur = mix(1.0, clamp(old.a + addedBlur, 0.0, 1.0), covers(inBackdrop));
    // A pass that is nearly as sharp still wins, and the change-over is gradual.
    float weight = passOpacity * covers(inPass) * clamp((oldBlur - passBlur) * 32.0 + 1.5, 0.0, 1.0);
    float share = fresh.a * weight;
    colour = vec4(old.rgb * (1.0 - share) + fresh.rgb * weight, mix(1.0, mix(oldBlur, passBlur, share), keepsBlur));
}
