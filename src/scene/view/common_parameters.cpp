#include "scene/view/common_parameters.h"

#include <fmt/core.h>

#include "scene/types/gradient.h"
#include "scene/view/framing.h"

namespace descant::params {
namespace {

bool usesView(const Scene& scene) {
    return !usesCamera(scene);
}

/// Completes the declaration of a parameter that places the 2D view.
Parameter viewSetting(Parameter declaration) {
    declaration.invalidation = Invalidation::View;
    declaration.usedWhen.predicate = usesView;
    return declaration;
}

Parameter centreCoordinate(const std::string& axis, const char* defaultValue, const char* help) {
    return viewSetting({.key = "view." + axis,
                        .label = "Centre " + axis,
                        .type = &types::decimal,
                        .defaultValue = defaultValue,
                        .minimum = -maxCoordinate,
                        .maximum = maxCoordinate,
                        .interpolation = Interpolation::Linear,
                        .visibility = Visibility::Main,
                        .onSet = stopFitting,
                        .help = help});
}

}  // namespace

std::vector<Parameter::Suggestion> juliaConstants() {
    constexpr std::array<std::array<double, 2>, 20> constants{{
        {-0.8, 0.156},        {0.36, 0.1},    {0.46, 0.2},       {0.5, 0.5},         {0.29, 0.54},
        {-0.1, 0.8},          {0.4, 0.07},    {-0.194, 0.6557},  {0.27334, 0.00742}, {-1.553, 0.003},
        {-0.765, 0.003},      {-0.765, 0.11}, {-0.687, 0.312},   {0.402, 0.1951},    {0.399, 0.0999},
        {-0.745429, 0.11308}, {0.32, 0.0043}, {-0.1194, 0.6289}, {0.377, -0.248},    {0.25, 0.52},
    }};
    std::vector<Parameter::Suggestion> suggestions;
    suggestions.reserve(constants.size());
    for (const auto& [re, im] : constants) {
        suggestions.push_back({fmt::format("{} {} {}i", re, im < 0 ? "-" : "+", im < 0 ? -im : im),
                               Value::List{fmt::format("{}", re), fmt::format("{}", im)}});
    }
    return suggestions;
}

const ParameterOf<std::string> description(hiddenSetting({
    .key = "description",
    .label = "Description",
    .type = &types::text,
    .defaultValue = "",
    .help = "One line about the scene, shown in the gallery and by `list`.",
}));
const ParameterOf<long long> seed({
    .key = "seed",
    .label = "Seed",
    .defaultValue = 1,
    .maximum = 4294967295.0,
    .visibility = Visibility::Hidden,
    .help = "Starts every random choice, such as where a pixel's samples fall.",
});

const ParameterOf<std::string> viewX(centreCoordinate("x", "-0.75", "The centre of the picture. Every digit is kept."));
const ParameterOf<std::string> viewY(
    centreCoordinate("y", "0", "The centre of the picture; up is positive. Every digit is kept."));
const ParameterOf<std::string> viewRadius(viewSetting({
    .key = "view.radius",
    .label = "Radius",
    .type = &types::length,
    .defaultValue = "1.25",
    .maximum = maxCoordinate,
    .interpolation = Interpolation::Logarithmic,
    .visibility = Visibility::Main,
    .onSet = stopFitting,
    .help = "Half the picture's height.",
}));
const ParameterOf<double> viewRotation(unboundedAngle(viewSetting({
    .key = "view.rotation",
    .label = "Rotation",
    .defaultValue = 0.0,
    .softRange = {-180, 180},
    .visibility = Visibility::Main,
    .help = "Turns the view anticlockwise, in degrees, so the picture turns clockwise.",
})));
const ParameterOf<bool> viewMirror(viewSetting({
    .key = "view.mirror",
    .label = "Mirror",
    .defaultValue = false,
    .help = "Swaps the picture's top and bottom.",
}));
const ParameterOf<double> viewStretch(viewSetting({
    .key = "view.stretch",
    .label = "Stretch",
    .defaultValue = 1.0,
    .minimum = 1e-7,
    .maximum = 1e7,
    .softRange = {0.01, 100},
    .interpolation = Interpolation::Logarithmic,
    .help = "The view takes in this many times more along the stretch angle, and this many times less across it.",
}));
const ParameterOf<double> viewStretchAngle(unboundedAngle({
    .key = "view.stretch_angle",
    .label = "Stretch angle",
    .defaultValue = 0.0,
    .softRange = {-90, 90},
    .invalidation = Invalidation::View,
    .usedWhen = {.predicate = [](const Scene& scene) { return usesView(scene) && scene[viewStretch] != 1; }},
    .help = "The direction of the stretch, in degrees.",
}));

const Parameter viewWarp{
    .key = "view.warp",
    .label = "Warp",
    .type = &types::point,
    .defaultValue = Value::List{"0", "0", "0", "0"},
    .minimum = -10,
    .maximum = 10,
    .interpolation = Interpolation::Linear,
    .help = "Bends the grid that is sampled: by a swell, a swirl, rings and waves, each of about 1 at its boldest.",
};

const Parameter palette{
    .key = "colour.palette",
    .label = "Palette",
    .type = &types::gradient,
    .defaultValue = "descant",
    .invalidation = Invalidation::Colours,
    .visibility = Visibility::Main,
    .help = "The cycle of colours. Positions run from 0 to 1.",
};
const ParameterOf<double> colourDensity({
    .key = "colour.density",
    .label = "Density",
    .defaultValue = 1.0,
    .minimum = 1e-6,
    .maximum = 1e4,
    .softRange = {0.05, 20},
    .invalidation = Invalidation::Colours,
    .interpolation = Interpolation::Logarithmic,
    .visibility = Visibility::Main,
    .help = "How quickly the palette repeats.",
});
const ParameterOf<double> colourOffset({
    .key = "colour.offset",
    .label = "Offset",
    .defaultValue = 0.0,
    .minimum = -1e6,
    .maximum = 1e6,
    .softRange = {0, 1},
    .invalidation = Invalidation::Colours,
    .interpolation = Interpolation::Linear,
    .visibility = Visibility::Main,
    .help = "Turns the palette; 1 is a whole cycle.",
});
const Parameter colourBackground{
    .key = "colour.background",
    .label = "Background",
    .type = &types::colour,
    .defaultValue = "#04050a",
    .invalidation = Invalidation::Colours,
    .help = "What the fractal is drawn on. On a dark one a point cloud glows, and on a light one it is ink.",
};
const Parameter musicPoint = hiddenSetting({
    .key = "music.point",
    .label = "Point",
    .type = &types::point,
    .defaultValue = Value::List{},
    .minimum = -maxCoordinate,
    .maximum = maxCoordinate,
    .interpolation = Interpolation::Linear,
    .help = "The point whose orbit is heard, drawn, printed and measured. Without it, the centre of the view.",
});

}  // namespace descant::params
