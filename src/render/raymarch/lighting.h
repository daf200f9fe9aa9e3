#pragma once

#include <glm/glm.hpp>

#include "scene/types/gradient.h"
#include "scene/view/camera.h"
#include "scene/view/common_parameters.h"

/// The sun and sky parameters that the ray-marched families share.
namespace descant::params {

extern const Parameter lightAzimuth;
extern const Parameter lightElevation;
extern const Parameter lightBrightness;
extern const Parameter lightColour;
extern const Parameter lightShadows;
extern const Parameter lightSoftness;
extern const Parameter lightOcclusion;
extern const Parameter lightGloss;
extern const Parameter skyStyle;
extern const Parameter skyFog;
extern const Parameter skyClouds;
extern const Parameter skyTop;
extern const Parameter skyHorizon;
extern const Parameter skyGround;
extern const Parameter skyFloor;

/// All the `sky.*` and `light.*` parameters.
std::vector<const Parameter*> lightingKeys();

}  // namespace descant::params

namespace descant {

/// Fills in the sky, the sun and the colours of a shader's uniform block.
template <class Setting>
void light(Setting& setting, const Scene& scene) {
    using namespace params;
    const auto number = [&](const Parameter& key) { return static_cast<float>(scene[key].asReal()); };
    const auto colour = [&](const Parameter& key) { return glm::vec4(toLinear(parseColour(scene[key])), 0); };
    const glm::dmat3 level = axesAt(scene, 0, 0);
    setting.east = {level[0], 0};
    setting.zenith = {level[1], 0};
    setting.north = {level[2], 0};
    setting.toSun = {axesAt(scene, scene[lightAzimuth].asReal(), scene[lightElevation].asReal())[2], 0};
    setting.sunColour = colour(lightColour);
    setting.topColour = colour(skyTop);
    setting.horizonColour = colour(skyHorizon);
    setting.groundColour = colour(skyGround);
    setting.shadowReach = 2 * number(lightShadows);
    setting.softness = glm::radians(number(lightSoftness));
    setting.occlusion = number(lightOcclusion);
    setting.fog = number(skyFog);
    setting.clouds = number(skyClouds);
    setting.brightness = number(lightBrightness);
    setting.gloss = number(lightGloss);
    setting.density = number(colourDensity);
    setting.offset = static_cast<float>(glm::fract(scene[colourOffset].asReal()));
}

}  // namespace descant
