// Maps the square from -1 to 1, as a strip of two triangles, to clip space and to a picture's texture coordinates.

uniform mat3 toWindow;
uniform mat3 toPicture;

out vec2 inPicture;

void main() {
    vec3 corner = vec3(2 * (gl_VertexID & 1) - 1, (gl_VertexID & 2) - 1, 1.0);
    inPicture = (toPicture * corner).xy;
    gl_Position = vec4((toWindow * corner).xy, 0.0, 1.0);
}
