#include "families/points/model/parameters.h"

#include <algorithm>

#include "scene/types/exact.h"
#include "scene/types/formula.h"

namespace descant::params {
namespace {

using points::Kind;
using Part = formula::SymbolTable::Variable::Part;
namespace input = points::input;

const formula::SymbolTable mapSymbols{
    .variables = {{"x", input::x, Part::Real},
                  {"y", input::y, Part::Real},
                  {"z", input::z, Part::Real},
                  {"random", input::random, Part::Real}},
    .example = "1 - 1.4x^2 + y",
};
const formula::SymbolTable ruleSymbols{
    .variables = {{"x", input::x, Part::Real}, {"r", input::z, Part::Real}, {"c", input::z, Part::Real}},
    .forbidden = {"y", "z"},
    .example = "r x (1 - x)",
};

Parameter::Condition inKinds(std::vector<Kind> kinds) {
    return {.predicate = [kinds = std::move(kinds)](const Scene& scene) {
        return std::ranges::count(kinds, points::kindOf(scene)) != 0;
    }};
}

Parameter formulaParameter(const std::string& name, const std::string& label, const char* defaultText, Kind kind,
                           Visibility visibility, const std::string& help) {
    return {.key = "points." + name,
            .label = label,
            .type = &types::expression,
            .defaultValue = defaultText,
            .symbols = kind == Kind::Bifurcation ? &ruleSymbols : &mapSymbols,
            .visibility = visibility,
            .usedWhen = inKinds({kind}),
            .help = help};
}

Parameter stepCount(const std::string& name, const std::string& label, double minimum, std::vector<Kind> kinds,
                    const std::string& help) {
    return {.key = "points." + name,
            .label = label,
            .defaultValue = "auto",
            .minimum = minimum,
            .maximum = maxOrbitSteps,
            .softRange = {1, 100'000},
            .interpolation = Interpolation::Logarithmic,
            .usedWhen = inKinds(std::move(kinds)),
            .help = help};
}

bool hasMapsOnLine(const Scene& scene) {
    return points::kindOf(scene) == Kind::Affine && dimensionsOf(scene[pointsMaps]) == 1;
}

bool showsSection(const Scene& scene) {
    return points::kindOf(scene) == Kind::Flow && scene[pointsShow] == points::FlowShape::Section;
}

}  // namespace

const ChoiceOf<points::Kind> pointsKind(
    {
        .key = "points.kind",
        .label = "Kind",
        .defaultValue = "affine",
        .suggestions = {{"ifs", "affine"}},
        .visibility = Visibility::Main,
        .help =
            "Affine maps, the chaos game on a polygon or a circle, a Julia set run backwards, a typed map or flow, or "
            "a bifurcation diagram.",
    },
    {{"affine", points::Kind::Affine},
     {"polygon", points::Kind::Polygon},
     {"circle", points::Kind::Circle},
     {"inverse-julia", points::Kind::InverseJulia},
     {"map", points::Kind::Map},
     {"flow", points::Kind::Flow},
     {"bifurcation", points::Kind::Bifurcation}});
const Parameter pointsMaps{
    .key = "points.maps",
    .label = "Maps",
    .type = &types::maps,
    .defaultValue =
        Value::List{Value::List{0.5, 0.0, 0.0, 0.5, 0.0, 0.0, 1.0}, Value::List{0.5, 0.0, 0.0, 0.5, 0.5, 0.0, 1.0},
                    Value::List{0.5, 0.0, 0.0, 0.5, 0.25, 0.5, 1.0}},
    .minimum = -maxCoordinate,
    .maximum = maxCoordinate,
    .visibility = Visibility::Main,
    .usedWhen = inKinds({Kind::Affine}),
    .help =
        "x' = ax + by + e and y' = cx + dy + f, chosen by weight. On a line a map is [a, b, weight], and in space "
        "a matrix by rows, a shift and a weight. Numbers are exact, and may be fractions such as \"1/3\".",
};
const ChoiceOf<points::LinePlot> pointsPlot(
    {
        .key = "points.plot",
        .label = "Plot",
        .defaultValue = "return-map",
        .visibility = Visibility::Main,
        .usedWhen = {.predicate = hasMapsOnLine},
        .help = "How maps on a line are shown.",
    },
    {{"return-map", points::LinePlot::ReturnMap},
     {"time-series", points::LinePlot::TimeSeries},
     {"stairs", points::LinePlot::Stairs},
     {"histogram", points::LinePlot::Histogram},
     {"circle", points::LinePlot::Circle}});
const Parameter pointsVertices{
    .key = "points.vertices",
    .label = "Vertices",
    .type = &types::vertices,
    .defaultValue =
        Value::List{Value::List{0.0, 0.0, 1.0}, Value::List{1.0, 0.0, 1.0}, Value::List{0.5, 0.866025403784439, 1.0}},
    .minimum = -maxCoordinate,
    .maximum = maxCoordinate,
    .visibility = Visibility::Main,
    .usedWhen = inKinds({Kind::Polygon}),
    .help = "The points that the game jumps towards, chosen by weight.",
};
const Parameter pointsRatio = mainLinear({
    .key = "points.ratio",
    .label = "Ratio",
    .type = &types::exact,
    .defaultValue = 0.5,
    .maximum = 1,
    .usedWhen = inKinds({Kind::Polygon, Kind::Circle}),
    .help = "The share of the way to the chosen vertex that is left after a jump.",
});
const Parameter pointsConstant = mainLinear({
    .key = "points.c",
    .label = "Constant c",
    .type = &types::point,
    .defaultValue = Value::List{"-0.1", "0.8"},
    .minimum = -maxCoordinate,
    .maximum = maxCoordinate,
    .suggestions = juliaConstants(),
    .usedWhen = inKinds({Kind::InverseJulia}),
    .help = "z goes to either square root of z - c, and so to the Julia set of z^2 + c.",
});
const ParameterOf<std::string> pointsX(formulaParameter(
    "x", "Next x", "1 - 1.4x^2 + y", Kind::Map, Visibility::Main,
    "A map's next x, from x, y, z and `random`, which is from 0 to 1 and new at each step. Other names "
    "become sliders."));
const ParameterOf<std::string> pointsY(formulaParameter("y", "Next y", "0.3x", Kind::Map, Visibility::Main,
                                                        "A map's next y."));
const ParameterOf<std::string> pointsZ(
    formulaParameter("z", "Next z", "0", Kind::Map, Visibility::Collapsed,
                     "A map's next z. Unless it is 0, the map is seen through the camera."));
const ParameterOf<std::string> pointsDx(
    formulaParameter("dx", "dx/dt", "10(y - x)", Kind::Flow, Visibility::Main,
                     "A flow's speed along x, from x, y and z. Other names become sliders."));
const ParameterOf<std::string> pointsDy(formulaParameter("dy", "dy/dt", "28x - y - xz", Kind::Flow, Visibility::Main,
                                                         "A flow's speed along y."));
const ParameterOf<std::string> pointsDz(formulaParameter("dz", "dz/dt", "xy - 8z/3", Kind::Flow, Visibility::Main,
                                                         "A flow's speed along z."));
const ParameterOf<std::string> pointsRule(
    formulaParameter("rule", "Next x", "r x (1 - x)", Kind::Bifurcation, Visibility::Main,
                     "A bifurcation diagram's next x, which runs up the picture. r, or c, runs across it."));
const ChoiceOf<points::FlowShape> pointsShow(
    {
        .key = "points.show",
        .label = "Show",
        .defaultValue = "space",
        .visibility = Visibility::Main,
        .usedWhen = inKinds({Kind::Flow}),
        .help = "A flow as it is, with z bent into a ring, or only where it rises through a plane of z.",
    },
    {{"space", points::FlowShape::Space}, {"ring", points::FlowShape::Ring}, {"section", points::FlowShape::Section}});
const ParameterOf<double> pointsSection(mainLinear({
    .key = "points.section",
    .label = "Section at z",
    .defaultValue = 0.0,
    .minimum = -maxCoordinate,
    .maximum = maxCoordinate,
    .softRange = {0, 40},
    .usedWhen = {.predicate = showsSection},
    .help = "The plane of a Poincar\u00E9 section.",
}));
const ParameterOf<double> pointsWrap({
    .key = "points.wrap",
    .label = "Period of z",
    .defaultValue = 0.0,
    .maximum = maxCoordinate,
    .softRange = {0, 10},
    .interpolation = Interpolation::Linear,
    .usedWhen = inKinds({Kind::Flow}),
    .help = "If z is a phase, the period that it wraps round at; 0 if not. A ring without one takes 2 pi.",
});
const ParameterOf<double> pointsDt({
    .key = "points.dt",
    .label = "Time step",
    .defaultValue = 0.01,
    .minimum = 1e-9,
    .maximum = 100,
    .softRange = {0.001, 0.2},
    .interpolation = Interpolation::Logarithmic,
    .usedWhen = inKinds({Kind::Flow}),
    .help = "The length of a Runge-Kutta step.",
});
const ParameterOf<bool> pointsExponent({
    .key = "points.exponent",
    .label = "Exponent",
    .defaultValue = true,
    .visibility = Visibility::Main,
    .usedWhen = inKinds({Kind::Bifurcation}),
    .help = "Draws the Lyapunov exponent beneath the diagram. Above its line is chaos.",
});
const Parameter pointsStart{
    .key = "points.start",
    .label = "Start",
    .type = &types::point,
    .defaultValue = Value::List{"0.1", "0.1", "0"},
    .minimum = -maxCoordinate,
    .maximum = maxCoordinate,
    .interpolation = Interpolation::Linear,
    .usedWhen = inKinds({Kind::Map, Kind::Flow, Kind::Bifurcation}),
    .help = "Where the orbits of a typed formula begin.",
};
const ParameterOf<double> pointsSpread({
    .key = "points.spread",
    .label = "Spread",
    .defaultValue = 0.01,
    .minimum = 1e-12,
    .maximum = maxCoordinate,
    .softRange = {0.001, 100},
    .interpolation = Interpolation::Logarithmic,
    .usedWhen = inKinds({Kind::Map, Kind::Flow}),
    .help = "How far from the start orbits may begin, along x and y. A map that keeps areas needs a wide spread.",
});
const ParameterOf<std::optional<long long>> pointsOrbits(
    stepCount("orbits", "Orbits", 1, {Kind::Map, Kind::Flow},
              "How many different orbits are drawn, again and again. A few show as threads. \"auto\" sets no limit."));
const ParameterOf<std::optional<long long>> pointsSettle(
    stepCount("settle", "Settle", 0, {Kind::Map, Kind::Flow, Kind::Bifurcation},
              "The steps that an orbit takes before it is drawn."));
const ParameterOf<std::optional<long long>> pointsSteps(stepCount("steps", "Steps", 1,
                                                                  {Kind::Map, Kind::Flow, Kind::Bifurcation},
                                                                  "The steps of each orbit that are drawn."));
const ParameterOf<std::optional<long long>> pointsCount({
    .key = "points.count",
    .label = "Points",
    .defaultValue = "auto",
    .maximum = maxPoints,
    .softRange = {1000, 1e9},
    .interpolation = Interpolation::Logarithmic,
    .help = "Points to plot. \"auto\" is 16 for each sample of each pixel (4 of a flow), and more where many miss the "
            "picture.",
});

const ChoiceOf<points::ColourMode> colourBy(
    {
        .key = "colour.by",
        .label = "Colour by",
        .defaultValue = "auto",
        .visibility = Visibility::Main,
        .help = "The maps last chosen (of a formula, the orbit), a point's age, the length of its step, or the cloud's "
                "density. \"auto\" is the map in a game, and else the speed.",
    },
    {{"auto", points::ColourMode::Auto},
     {"map", points::ColourMode::Map},
     {"age", points::ColourMode::Age},
     {"speed", points::ColourMode::Speed},
     {"density", points::ColourMode::Density}});
const ParameterOf<double> colourExposure(mainLinear({
    .key = "colour.exposure",
    .label = "Exposure",
    .defaultValue = 0.0,
    .minimum = -30,
    .maximum = 30,
    .softRange = {-5, 5},
    .invalidation = Invalidation::Colours,
    .help = "Brightens the cloud. One more is like twice the density.",
}));
const ParameterOf<double> colourContrast({
    .key = "colour.contrast",
    .label = "Contrast",
    .defaultValue = 1.0,
    .minimum = 0.05,
    .maximum = 10,
    .softRange = {0.3, 3},
    .invalidation = Invalidation::Colours,
    .interpolation = Interpolation::Logarithmic,
    .visibility = Visibility::Main,
    .help = "Lower values bring out the thin parts of the cloud.",
});

}  // namespace descant::params

namespace descant::points {

ParameterList ownParameters() {
    using namespace params;
    return {&pointsKind,  &pointsMaps,   &pointsPlot,    &pointsRatio,  &pointsVertices, &pointsConstant,
            &pointsX,     &pointsY,      &pointsZ,       &pointsDx,     &pointsDy,       &pointsDz,
            &pointsRule,  &pointsShow,   &pointsSection, &pointsWrap,   &pointsDt,       &pointsExponent,
            &pointsStart, &pointsSpread, &pointsOrbits,  &pointsSettle, &pointsSteps,    &pointsCount};
}

Kind kindOf(const Scene& scene) {
    return scene[params::pointsKind];
}

bool isAffine(const Scene& scene) {
    return kindOf(scene) <= Kind::Polygon;
}

bool isSpatial(const Scene& scene) {
    switch (kindOf(scene)) {
        case Kind::Affine: return dimensionsOf(scene[params::pointsMaps]) == 3;
        case Kind::Map: return scene[params::pointsZ] != params::pointsZ.defaultValue;
        case Kind::Flow: return !params::showsSection(scene);
        default: return false;
    }
}

ColourMode colourModeOf(const Scene& scene) {
    const auto chosen = scene[params::colourBy];
    if (chosen != ColourMode::Auto) return chosen;
    return kindOf(scene) <= Kind::InverseJulia ? ColourMode::Map : ColourMode::Speed;
}

bool haveSameShape(const Scene& a, const Scene& b) {
    const auto isAlike = [&](const Parameter* parameter) {
        if (parameter == &params::pointsCount || parameter == &params::pointsExponent) return true;
        return b.has(*parameter) && (a[*parameter] == b[*parameter] || !a.uses(*parameter));
    };
    return std::ranges::all_of(ownParameters(), isAlike) && std::ranges::all_of(a.namedParameters(), isAlike);
}

}  // namespace descant::points
