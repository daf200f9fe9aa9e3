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
    real4 tintRule;  // The base, and the weights of the colour value, the age in steps, and the orbit.
    real4 givens[GIVENS];
};
layout(std430, binding = 3) buffer Orbits {
    real4 orbits[];  // x, y, z, and the orbit's own palette index.
};

#define given(index) givens[index].xy

void main() {
    int runner = int(gl_GlobalInvocationID.x);
    if (runner >= runners) return;
    uint runnerKey = hashed(uint(runner) ^ hashed(key));
    real4 orbit = orbits[runner];
    complex x = complex(orbit.x, 0.0);
    complex y = complex(orbit.y, 0.0);
    complex z = complex(orbit.z, 0.0);
    for (int step = firstStep, end = endOf(runner); step < end; ++step) {
        complex chance = complex(real(noiseAt(runnerKey, step) >> 8u) / 16777216.0, 0.0);
        complex placeX, placeY, placeZ, shade;
        STEP
        if (step < 0) continue;
        real4 place = real4(placeX.x, placeY.x, placeZ.x, 1.0) - origin;
        plot(vec3(dot(toCells[0], place), dot(toCells[1], place), dot(toCells[2], place)),
             float(dot(tintRule, real4(1.0, shade.x, real(step), orbit.w))));
    }
    orbits[runner] = real4(x.x, y.x, z.x, orbit.w);
}
