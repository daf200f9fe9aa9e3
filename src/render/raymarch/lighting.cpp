#include "render/raymarch/lighting.h"

#include <algorithm>

#include "scene/view/framing.h"

namespace descant::params {
namespace {

struct SkyStyle {
    const char* name;
    const char* top;
    const char* horizon;
    const char* ground;
    const char* sun;
    double clouds;
};

/// The first style supplies the parameters' defaults.
constexpr std::array skyStyles{
    SkyStyle{"dusk", "#1c2c5e", "#e9a583", "#262440", "#ffd9ae", 0.45},
    SkyStyle{"day", "#2f6cc0", "#d5e4f0", "#7d93ad", "#fff3df", 0.5},
    SkyStyle{"desert", "#2c5c9c", "#f3d6ae", "#b98852", "#ffe0b3", 0.35},
    SkyStyle{"night", "#03050e", "#1b2c4e", "#04060d", "#e4ecff", 0.4},
    SkyStyle{"sea", "#0d5d75", "#0a3446", "#020c16", "#e6fff6", 0},
    SkyStyle{"fire", "#170a14", "#a8401f", "#12080a", "#ffd6a3", 0.55},
    SkyStyle{"studio", "#b4bac4", "#e9e6e1", "#c6c2bd", "#fff6ea", 0},
};

std::vector<std::string> skyNames() {
    std::vector<std::string> names;
    names.reserve(skyStyles.size());
    for (const SkyStyle& style : skyStyles) names.emplace_back(style.name);
    return names;
}

Parameter colourParameter(const char* key, const char* label, const char* defaultValue, const char* help) {
    return {.key = key,
            .label = label,
            .type = &types::colour,
            .defaultValue = defaultValue,
            .invalidation = Invalidation::Colours,
            .usedWhen = {.predicate = usesCamera},
            .help = help};
}

Parameter scalarParameter(Parameter parameter) {
    if (parameter.interpolation == Interpolation::Step) parameter.interpolation = Interpolation::Linear;
    parameter.usedWhen.predicate = usesCamera;
    return parameter;
}

void applySkyStyle(Scene& scene, const Value& name) {
    const SkyStyle& style = *std::ranges::find(skyStyles, name.asString(), &SkyStyle::name);
    scene.set(skyTop, style.top);
    scene.set(skyHorizon, style.horizon);
    scene.set(skyGround, style.ground);
    scene.set(lightColour, style.sun);
    scene.set(skyClouds, style.clouds);
}

}  // namespace

const ParameterOf<double> lightAzimuth(scalarParameter(unboundedAngle({
    .key = "light.azimuth",
    .label = "Azimuth",
    .defaultValue = -25.0,
    .softRange = {-180, 180},
    .visibility = Visibility::Main,
    .help = "The camera's yaw at which the sun is behind it, in degrees.",
})));
const ParameterOf<double> lightElevation(scalarParameter({
    .key = "light.elevation",
    .label = "Elevation",
    .defaultValue = 35.0,
    .minimum = -90,
    .maximum = 90,
    .visibility = Visibility::Main,
    .isAngle = true,
    .help = "The sun's height, in degrees.",
}));
const ParameterOf<double> lightBrightness(scalarParameter({
    .key = "light.brightness",
    .label = "Brightness",
    .defaultValue = 1.0,
    .minimum = 0.01,
    .maximum = 100,
    .softRange = {0.25, 4},
    .invalidation = Invalidation::Colours,
    .interpolation = Interpolation::Logarithmic,
    .visibility = Visibility::Main,
    .help = "Multiplies all the light that falls on surfaces.",
}));
const Parameter lightColour = colourParameter("light.colour", "Sun", skyStyles[0].sun, "The sun's colour.");
const ParameterOf<double> lightShadows(scalarParameter({
    .key = "light.shadows",
    .label = "Shadows",
    .defaultValue = 1.0,
    .maximum = 4,
    .help = "How long shadows can be, in heights of the picture. Short ones let light into deep places.",
}));
const ParameterOf<double> lightSoftness(scalarParameter({
    .key = "light.softness",
    .label = "Softness",
    .defaultValue = 4.0,
    .minimum = 0.5,
    .maximum = 15,
    .isAngle = true,
    .help = "The angle that a shadow's edge spreads over, in degrees.",
}));
const ParameterOf<double> lightOcclusion(scalarParameter({
    .key = "light.occlusion",
    .label = "Occlusion",
    .defaultValue = 1.0,
    .maximum = 4,
    .help = "How much darker crevices are.",
}));
const ParameterOf<double> lightGloss(scalarParameter({
    .key = "light.gloss",
    .label = "Gloss",
    .defaultValue = 0.5,
    .maximum = 4,
    .invalidation = Invalidation::Colours,
    .help = "How much the surface glints and mirrors the sky.",
}));

const ParameterOf<double> skyFog(scalarParameter({
    .key = "sky.fog",
    .label = "Fog",
    .defaultValue = 0.2,
    .maximum = 100,
    .softRange = {0, 2},
    .invalidation = Invalidation::Colours,
    .visibility = Visibility::Main,
    .help = "How soon things fade. Among solids it follows the camera's distance, so it suits any depth.",
}));
const ParameterOf<double> skyClouds(scalarParameter({
    .key = "sky.clouds",
    .label = "Clouds",
    .defaultValue = skyStyles[0].clouds,
    .maximum = 1,
    .invalidation = Invalidation::Colours,
    .help = "How much of the sky they cover. `seed` gives other ones.",
}));
const Parameter skyTop = colourParameter("sky.top", "Top", skyStyles[0].top, "The sky's colour overhead.");
const Parameter skyHorizon =
    colourParameter("sky.horizon", "Horizon", skyStyles[0].horizon, "Its colour at the horizon.");
const Parameter skyGround =
    colourParameter("sky.ground", "Ground", skyStyles[0].ground, "Its colour below, and the floor's.");

const ParameterOf<std::string> skyStyle({
    .key = "sky.style",
    .label = "Style",
    .type = &types::choice,
    .defaultValue = skyStyles[0].name,
    .choices = skyNames(),
    .invalidation = Invalidation::None,
    .visibility = Visibility::Main,
    .usedWhen = {.predicate = usesCamera},
    .onSet = applySkyStyle,
    .help = "Sets the colours of the sky and the sun, and the clouds.",
});

const ParameterOf<bool> skyFloor({
    .key = "sky.floor",
    .label = "Floor",
    .defaultValue = false,
    .visibility = Visibility::Main,
    .help =
        "Stands the solid on a plain that takes its shadow. The camera can pass through it, and raw depths ignore it.",
});

ParameterList lightingParameters() {
    return {&skyStyle,    &skyFog,       &skyFloor,      &skyClouds,      &skyTop,
            &skyHorizon,  &skyGround,    &lightAzimuth,  &lightElevation, &lightBrightness,
            &lightColour, &lightShadows, &lightSoftness, &lightOcclusion, &lightGloss};
}

}  // namespace descant::params
