#include "families/escape/model/parameters.h"

#include <fmt/core.h>

#include <algorithm>

#include "families/escape/model/custom_formula.h"
#include "scene/types/formula.h"
#include "scene/types/gradient.h"

namespace descant::params {
namespace {

Parameter::Condition stopsWhen(escape::StopRule stopRule) {
    return {.predicate = [stopRule](const Scene& scene) { return escape::stopRuleOf(scene) == stopRule; }};
}

bool formulaHasC(const Scene& scene) {
    if (hasNamedFormula(scene)) return true;
    formula::FormulaSet formulas;
    return std::ranges::any_of(
        formula::parse(scene[escapeFormula], escape::stepSymbols, formulas).phases,
        [&](formula::Id id) { return (formulas.graph[id].inputs & formula::inputBit(escape::input::c)) != 0; });
}

/// Switches to the Julia set if the formula has no c, because its parameter plane would be one flat colour.
void showJuliaIfNoC(Scene& scene, const Value& /*text*/) {
    if (scene[escapeStart] == escapeStart.defaultValue && !formulaHasC(scene)) scene.set(escapeJulia, true);
}

bool usesConstant(const Scene& scene) {
    return scene[escapeJulia] && formulaHasC(scene);
}

bool usesStart(const Scene& scene) {
    return !scene[escapeJulia] && (!hasNamedFormula(scene) || scene[escapeStart] != escapeStart.defaultValue);
}

}  // namespace

bool hasNamedFormula(const Scene& scene) {
    return std::ranges::count(escapeFormula.choices, scene[escapeFormula]) != 0;
}

const ParameterOf<std::string> escapeFormula({
    .key = "escape.formula",
    .label = "Formula",
    .type = &types::expression,
    .defaultValue = "mandelbrot",
    .choices = {"mandelbrot", "burning-ship", "tricorn"},
    .symbols = &escape::stepSymbols,
    .suggestions = {{"With a slider", "z^3 + 0.4a conj(z) + c"},
                    {"A sine", "sin(z)^2 + c"},
                    {"A fold", "|re(z^2)| + i im(z^2) + c"},
                    {"A branch", "x > 0 ? (z - 1)c : (z + 1)c"},
                    {"Two in turn", "z^2 + c; fold(z)^2 + c"},
                    {"Newton's method", "newton(z^3 - 1)"}},
    .visibility = Visibility::Main,
    .onSet = showJuliaIfNoC,
    .help = "The next z, from z and c; x and y are the parts of z. Other names become sliders, and formulas parted by "
            "semicolons take turns. The three named ones are z^power + c, fold(z)^power + c and conj(z)^power + c.",
});
const ParameterOf<long long> escapePower({
    .key = "escape.power",
    .label = "Power",
    .defaultValue = 2,
    .minimum = 2,
    .maximum = 64,
    .interpolation = Interpolation::Logarithmic,
    .visibility = Visibility::Main,
    .usedWhen = {.predicate = hasNamedFormula},
    .help = "The power of a named formula.",
});
const ParameterOf<bool> escapeJulia({
    .key = "escape.julia",
    .label = "Julia set",
    .defaultValue = false,
    .visibility = Visibility::Main,
    .help = "If false, the pixel is c and z has its start value. If true, the pixel is the first z.",
});
const ParameterOf<std::string> escapeStart({
    .key = "escape.start",
    .label = "Start",
    .type = &types::expression,
    .defaultValue = "0",
    .symbols = &escape::startSymbols,
    .visibility = Visibility::Main,
    .usedWhen = {.predicate = usesStart},
    .help = "The first z, which may use c. A critical point, where the formula's derivative is 0, gives minibrots.",
});
const Parameter escapeConstant{
    .key = "escape.c",
    .label = "Constant c",
    .type = &types::point,
    .defaultValue = Value::List{"-0.8", "0.156"},
    .minimum = -maxCoordinate,
    .maximum = maxCoordinate,
    .suggestions = juliaConstants(),
    .interpolation = Interpolation::Linear,
    .visibility = Visibility::Main,
    .usedWhen = {.predicate = usesConstant},
    .help = "The constant of a Julia set. Every digit is kept.",
};
const ParameterOf<std::optional<long long>> escapeIterations({
    .key = "escape.iterations",
    .label = "Iterations",
    .defaultValue = "auto",
    .minimum = 1,
    .maximum = maxIterations,
    .softRange = {10, 1e7},
    .interpolation = Interpolation::Logarithmic,
    .visibility = Visibility::Main,
    .help = "A point that lasts this many steps counts as inside. \"auto\" follows the view.",
});
const ChoiceOf<std::optional<escape::StopRule>> escapeStop(
    {
        .key = "escape.stop",
        .label = "Stop when",
        .defaultValue = "auto",
        .help = "An orbit stops when z is large, is small, or no longer moves. \"auto\" is the last if the formula has "
                "newton(), and else the first.",
    },
    {{"auto", std::nullopt},
     {"large", escape::StopRule::Large},
     {"small", escape::StopRule::Small},
     {"converged", escape::StopRule::Converged}});
const ParameterOf<double> escapeBailout({
    .key = "escape.bailout",
    .label = "Bailout",
    .defaultValue = 1024.0,
    .minimum = 0.001,
    .maximum = 1e100,
    .softRange = {2, 1e6},
    .interpolation = Interpolation::Logarithmic,
    .usedWhen = stopsWhen(escape::StopRule::Large),
    .help = "A point has escaped once |z| passes this radius. Small values show bands.",
});
const ParameterOf<double> escapeSmall({
    .key = "escape.small",
    .label = "Small radius",
    .defaultValue = 1.0,
    .minimum = 1e-100,
    .maximum = 1e6,
    .softRange = {0.01, 2},
    .interpolation = Interpolation::Logarithmic,
    .usedWhen = stopsWhen(escape::StopRule::Small),
    .help = "Under the rule \"small\", an orbit stops once a step brings |z| below this.",
});
const ParameterOf<double> escapeTolerance({
    .key = "escape.tolerance",
    .label = "Tolerance",
    .defaultValue = 1e-6,
    .minimum = 1e-14,
    .maximum = 0.9,
    .softRange = {1e-10, 0.1},
    .interpolation = Interpolation::Logarithmic,
    .usedWhen = stopsWhen(escape::StopRule::Converged),
    .help = "Under the rule \"converged\", an orbit stops once a step moves z by less than this.",
});
const ParameterOf<std::string> escapePrecision({
    .key = "escape.precision",
    .label = "Precision",
    .type = &types::choice,
    .defaultValue = "auto",
    .choices = {"auto", "high"},
    .help = "\"high\" skips steps more warily, and uses doubles on the GPU. It is slower, and for rare hard places.",
});

const ChoiceOf<int> colourMethod(
    {
        .key = "colour.method",
        .label = "Colouring",
        .defaultValue = "relief",
        .visibility = Visibility::Main,
        .help = "Smooth count, distance estimate, lit relief, stripe average, orbit trap, or after some steps "
                "exp(-|z|) or Re "
                "z.",
    },
    {{"smooth", escape::glsl::methodSmooth},
     {"distance", escape::glsl::methodDistance},
     {"relief", escape::glsl::methodRelief},
     {"stripes", escape::glsl::methodStripes},
     {"trap", escape::glsl::methodTrap},
     {"glow", escape::glsl::methodGlow},
     {"value", escape::glsl::methodValue}});
const ChoiceOf<int> colourScale(
    {
        .key = "colour.scale",
        .label = "Scale",
        .defaultValue = "auto",
        .invalidation = Invalidation::Colours,
        .help =
            "How counts become palette positions. \"auto\" fits each view; with the others a count keeps its colour.",
    },
    {{"auto", escape::glsl::scaleAuto},
     {"linear", escape::glsl::scaleLinear},
     {"root", escape::glsl::scaleRoot},
     {"log", escape::glsl::scaleLog}});
const ParameterOf<double> colourStrength({
    .key = "colour.strength",
    .label = "Strength",
    .defaultValue = 1.0,
    .minimum = 0,
    .maximum = 4,
    .invalidation = Invalidation::Colours,
    .interpolation = Interpolation::Linear,
    .visibility = Visibility::Main,
    .usedWhen = {&colourMethod, {"distance", "relief", "stripes", "trap"}},
    .help = "How bold the outlines, the relief, the stripes or the trap are.",
});
const ParameterOf<double> colourLight({
    .key = "colour.light",
    .label = "Light",
    .defaultValue = 135.0,
    .minimum = -1e6,
    .maximum = 1e6,
    .softRange = {0, 360},
    .invalidation = Invalidation::Colours,
    .interpolation = Interpolation::Linear,
    .visibility = Visibility::Main,
    .usedWhen = {&colourMethod, {"relief"}},
    .isAngle = true,
    .help = "Where the light comes from, in degrees anticlockwise from the right.",
});
const ParameterOf<long long> colourStripes({
    .key = "colour.stripes",
    .label = "Stripes",
    .defaultValue = 5,
    .minimum = 1,
    .maximum = 32,
    .visibility = Visibility::Main,
    .usedWhen = {&colourMethod, {"stripes"}},
    .help = "Stripes in one turn around the origin.",
});
const ChoiceOf<int> colourTrap(
    {
        .key = "colour.trap",
        .label = "Trap",
        .defaultValue = "cross",
        .visibility = Visibility::Main,
        .usedWhen = {&colourMethod, {"trap"}},
        .help = "The shape that lights up an orbit which passes near it: the axes, the unit circle or the origin.",
    },
    {{"cross", escape::glsl::trapCross}, {"ring", escape::glsl::trapRing}, {"point", escape::glsl::trapPoint}});
const ParameterOf<long long> colourSteps({
    .key = "colour.steps",
    .label = "Steps",
    .defaultValue = 12,
    .minimum = 1,
    .maximum = maxColourSteps,
    .softRange = {1, 1000},
    .interpolation = Interpolation::Logarithmic,
    .visibility = Visibility::Main,
    .usedWhen = {&colourMethod, {"glow", "value"}},
    .help = "The number of steps after which the glow or the value is taken.",
});
const ParameterOf<bool> colourRoots({
    .key = "colour.roots",
    .label = "By root",
    .defaultValue = true,
    .visibility = Visibility::Main,
    .usedWhen = stopsWhen(escape::StopRule::Converged),
    .help = "An orbit that converges takes its hue from where it ends, and is darker the longer it took.",
});
const ParameterOf<std::string> colourInterior({
    .key = "colour.interior",
    .label = "Interior",
    .type = &types::choice,
    .defaultValue = "solid",
    .choices = {"solid", "period"},
    .help = "Points that never escape take one colour, or a colour for the period of their cycle.",
});
const Parameter colourInside{
    .key = "colour.inside",
    .label = "Inside colour",
    .type = &types::colour,
    .defaultValue = "#04050a",
    .invalidation = Invalidation::Colours,
    .interpolation = Interpolation::Linear,
    .help = "The colour of points that never escape.",
};

}  // namespace descant::params
