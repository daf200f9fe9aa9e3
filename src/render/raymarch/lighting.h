#pragma once

#include <glm/glm.hpp>

#include "scene/types/gradient.h"
#include "scene/view/camera.h"
#include "scene/view/common_parameters.h"

/// The sun and sky parameters that the ray-marched families share. Each one's `help` gives its meaning and unit.
namespace descant::params {

extern const ParameterOf<double> lightAzimuth;
extern const ParameterOf<double> lightElevation;
extern const ParameterOf<double> lightBrightness;
extern const Parameter lightColour;
extern const ParameterOf<double> lightShadows;
extern const ParameterOf<double> lightSoftness;
extern const ParameterOf<double> lightOcclusion;
extern const ParameterOf<double> lightGloss;
extern const ParameterOf<std::string> skyStyle;
extern const ParameterOf<double> skyFog;
extern const ParameterOf<double> skyClouds;
extern const Parameter skyTop;
extern const Parameter skyHorizon;
extern const Parameter skyGround;
extern const ParameterOf<bool> skyFloor;

/// All the `sky.*` and `light.*` parameters.
ParameterList lightingParameters();

}  // namespace descant::params

namespace descant {

/// Fills in the sky, the sun and the colours of a shader's uniform block.
template <class Uniforms>
void setLighting(Uniforms& uniforms, const Scene& scene) {
    using namespace params;
    const auto number = [&](const Parameter& parameter) { return static_cast<float>(scene[parameter].asReal()); };
    const auto colour = [&](const Parameter& parameter) {
        return glm::vec4(toLinear(parseColour(scene[parameter])), 0);
    };
    const glm::dmat3 level = axesAt(scene, 0, 0);
    uniforms.east = {level[0], 0};
    uniforms.zenith = {level[1], 0};
    uniforms.north = {level[2], 0};
    uniforms.toSun = {axesAt(scene, scene[lightAzimuth], scene[lightElevation])[2], 0};
    uniforms.sunColour = colour(lightColour);
    uniforms.topColour = colour(skyTop);
    uniforms.horizonColour = colour(skyHorizon);
    uniforms.groundColour = colour(skyGround);
    uniforms.shadowRange = 2 * number(lightShadows);
    uniforms.softness = glm::radians(number(lightSoftness));
    uniforms.occlusion = number(lightOcclusion);
    uniforms.fog = number(skyFog);
    uniforms.clouds = number(skyClouds);
    uniforms.brightness = number(lightBrightness);
    uniforms.gloss = number(lightGloss);
    uniforms.density = number(colourDensity);
    uniforms.offset = static_cast<float>(glm::fract(scene[colourOffset]));
}

}  // namespace descant
