// One triangle that covers the target, with its place in two earlier pictures.

// From the target's corners at -1 and 1 to texture coordinates.
uniform mat3 toBackdrop;
uniform mat3 toPass;

out vec2 inBackdrop;
out vec2 inPass;

void main() {
    vec3 corner = vec3(gl_VertexID == 1 ? 3.0 : -1.0, gl_VertexID == 2 ? 3.0 : -1.0, 1.0);
    inBackdrop = (toBackdrop * corner).xy;
    inPass = (toPass * corner).xy;
    gl_Position = vec4(corner.xy, 0.0, 1.0);
}
