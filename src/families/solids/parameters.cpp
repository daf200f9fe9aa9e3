#include "families/solids/parameters.h"

#include <algorithm>

#include "families/solids/uniforms.h"

namespace descant::params {
namespace {

Parameter::Condition shapeIs(std::vector<Value> names) {
    return {&solidsShape, std::move(names)};
}

Parameter foldAngle(const std::string& name, const std::string& label, const std::string& help) {
    return unboundedAngle({.key = "solids." + name,
                           .label = label,
                           .defaultValue = 0.0,
                           .softRange = {-45, 45},
                           .visibility = Visibility::Main,
                           .usedWhen = shapeIs({"folded-ifs"}),
                           .help = help});
}

/// Sets the ratio and the corner with which the chosen folds, without rotation, give their classic solid.
void setClassicSolid(Scene& scene, const Value& /*folds*/) {
    const int folds = scene[solidsFolds];
    scene.reset(solidsRatio);
    scene.reset(solidsCorner);
    if (folds != solids::glsl::foldsSponge) scene.set(solidsRatio, folds == solids::glsl::foldsIcosahedron ? 2.618 : 2);
    if (folds == solids::glsl::foldsOctahedron) scene.set(solidsCorner, Value::List{"1.5", "0", "0"});
    if (folds == solids::glsl::foldsIcosahedron) scene.set(solidsCorner, Value::List{"0.927", "0", "1.5"});
}

}  // namespace

const ChoiceOf<int> solidsShape(
    {
        .key = "solids.shape",
        .label = "Shape",
        .defaultValue = "tetrahedron",
        .visibility = Visibility::Main,
        .help = "The first five are made of smaller copies of themselves, and have no depth limit.",
    },
    {{"tetrahedron", solids::glsl::shapeTetrahedron},
     {"pyramid", solids::glsl::shapePyramid},
     {"sponge", solids::glsl::shapeSponge},
     {"fence", solids::glsl::shapeFence},
     {"flake", solids::glsl::shapeFlake},
     {"folded-ifs", solids::glsl::shapeFolded},
     {"mandelbulb", solids::glsl::shapeBulb},
     {"mandelbox", solids::glsl::shapeBox},
     {"quaternion-julia", solids::glsl::shapeQuaternion}});
const ParameterOf<std::optional<double>> solidsLevel(mainLinear({
    .key = "solids.level",
    .label = "Level",
    .defaultValue = "auto",
    .maximum = 1e7,
    .softRange = {0, 8},
    .help =
        "Subdivisions, or steps of the formula. A fraction is on the way to the next. \"auto\" refines to the pixel.",
}));
const ChoiceOf<int> solidsFolds(
    {
        .key = "solids.folds",
        .label = "Folds",
        .defaultValue = "sponge",
        .visibility = Visibility::Main,
        .usedWhen = shapeIs({"folded-ifs"}),
        .onSet = setClassicSolid,
        .help = "The solid whose mirrors fold space. It also sets the ratio and the corner.",
    },
    {{"tetrahedron", solids::glsl::foldsTetrahedron},
     {"octahedron", solids::glsl::foldsOctahedron},
     {"icosahedron", solids::glsl::foldsIcosahedron},
     {"sponge", solids::glsl::foldsSponge}});
const ParameterOf<double> solidsRatio(mainLinear({
    .key = "solids.ratio",
    .label = "Ratio",
    .defaultValue = 3.0,
    .minimum = 1.2,
    .maximum = 10,
    .softRange = {1.3, 3.5},
    .usedWhen = shapeIs({"folded-ifs"}),
    .help = "How many times smaller each copy is.",
}));
const ParameterOf<double> solidsTwist(foldAngle("twist", "Twist", "Turns space about y before each fold, in degrees."));
const ParameterOf<double> solidsTilt(foldAngle("tilt", "Tilt", "Turns space about x before each fold, in degrees."));
const ParameterOf<double> solidsSpin(foldAngle("spin", "Spin", "Turns space about z after each fold, in degrees."));
const Parameter solidsCorner{
    .key = "solids.corner",
    .label = "Corner",
    .type = &types::point,
    .defaultValue = Value::List{"1", "1", "1"},
    .minimum = -100,
    .maximum = 100,
    .interpolation = Interpolation::Linear,
    .usedWhen = shapeIs({"folded-ifs"}),
    .help = "The point that a copy shrinks towards.",
};
const ParameterOf<double> solidsPower(mainLinear({
    .key = "solids.power",
    .label = "Power",
    .defaultValue = 8.0,
    .minimum = 2,
    .maximum = 16,
    .usedWhen = shapeIs({"mandelbulb"}),
    .help = "The Mandelbulb's power. Whole ones zoom deeper.",
}));
const ParameterOf<double> solidsScale(mainLinear({
    .key = "solids.scale",
    .label = "Scale",
    .defaultValue = 2.0,
    .minimum = -6,
    .maximum = 6,
    .softRange = {-3, 3},
    .usedWhen = shapeIs({"mandelbox"}),
    .help = "The Mandelbox's scale. Those from -1 to 1.2 have no edge, and are cut off by a ball.",
}));
const Parameter solidsConstant = mainLinear({
    .key = "solids.c",
    .label = "c",
    .type = &types::point,
    .defaultValue = Value::List{"-0.291", "-0.399", "0.339", "0.437"},
    .minimum = -4,
    .maximum = 4,
    .suggestions = {{"Knot", Value::List{"-0.291", "-0.399", "0.339", "0.437"}},
                    {"Rabbit", Value::List{"-0.123", "0.745", "0", "0"}},
                    {"Dendrite", Value::List{"-0.2", "0.8", "0", "0"}},
                    {"Shells", Value::List{"-0.8", "0.156", "0", "0"}},
                    {"Curls", Value::List{"0.285", "0.1", "0.3", "0.38"}},
                    {"Basilica", Value::List{"-1", "0.2", "0", "0"}}},
    .usedWhen = shapeIs({"quaternion-julia"}),
    .help = "The quaternion c of z^2 + c, with its real part first.",
});
const ParameterOf<double> solidsSlice(mainLinear({
    .key = "solids.slice",
    .label = "Slice",
    .defaultValue = 0.0,
    .minimum = -4,
    .maximum = 4,
    .softRange = {-1, 1},
    .usedWhen = shapeIs({"quaternion-julia"}),
    .help = "The fourth coordinate of the space that is shown.",
}));
const ParameterOf<double> solidsJoints({
    .key = "solids.joints",
    .label = "Mesh joints",
    .defaultValue = 0.0,
    .maximum = 1,
    .softRange = {0, 0.5},
    .invalidation = Invalidation::None,
    .interpolation = Interpolation::Linear,
    .usedWhen = shapeIs({"tetrahedron", "pyramid", "flake"}),
    .help =
        "In a mesh, grows each cell by this share, so that cells that only touch overlap and a print holds together.",
});

}  // namespace descant::params

namespace descant::solids {

ParameterList ownParameters() {
    using namespace params;
    return {&solidsShape,  &solidsLevel, &solidsFolds, &solidsRatio,    &solidsTwist, &solidsTilt,  &solidsSpin,
            &solidsCorner, &solidsPower, &solidsScale, &solidsConstant, &solidsSlice, &solidsJoints};
}

int shapeOf(const Scene& scene) {
    return scene[params::solidsShape];
}

double levelOf(const Scene& scene) {
    return scene[params::solidsLevel].value_or(HUGE_VAL);
}

bool haveSameShape(const Scene& a, const Scene& b) {
    return std::ranges::all_of(ownParameters(), [&](const Parameter* parameter) {
        return parameter == &params::solidsLevel || parameter == &params::solidsJoints || !a.uses(*parameter) ||
               a[*parameter] == b[*parameter];
    });
}

}  // namespace descant::solids
