// Plots the orbits of a map or flow. STEP is the code of one step, and CONSTANT_COUNT the length of `constants`.

#include "points/plot.glsl"

#include "formula/numbers.glsl"

#include "formula/operations.glsl"

#if DOUBLES
#define real4 dvec4
#else
#define real4 vec4
#endif

layout(std430, binding = 2) readonly buffer Constants {
    real4 origin;
    real4 toCells[3];
    real4 paletteRule;  // The base, and the weights of the colour value, the age in steps, and the orbit.
    real4 constants[CONSTANT_COUNT];
};
layout(std430, binding = 3) buffer Orbits {
    real4 orbits[];  // x, y, z, and the orbit's own palette index.
};

#define constant(index) constants[index].xy

void main() {
    int particle = int(gl_GlobalInvocationID.x);
    if (particle >= particleCount) return;
    uint particleSeed = pcgHash(uint(particle) ^ pcgHash(waveSeed));
    real4 orbit = orbits[particle];
    complex x = complex(orbit.x, 0.0);
    complex y = complex(orbit.y, 0.0);
    complex z = complex(orbit.z, 0.0);
    for (int step = firstStep, end = endOf(particle); step < end; ++step) {
        complex random = complex(real(noiseAt(particleSeed, step) >> 8u) / 16777216.0, 0.0);
        complex positionX, positionY, positionZ, colourValue;
        STEP
        if (step < 0) continue;
        real4 position = real4(positionX.x, positionY.x, positionZ.x, 1.0) - origin;
        plot(vec3(dot(toCells[0], position), dot(toCells[1], position), dot(toCells[2], position)),
             float(dot(paletteRule, real4(1.0, colourValue.x, real(step), orbit.w))));
    }
    orbits[particle] = real4(x.x, y.x, z.x, orbit.w);
}
