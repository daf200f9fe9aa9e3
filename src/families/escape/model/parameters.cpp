#include "families/escape/model/parameters.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "families/escape/model/custom_formula.h"

namespace descant::params {
namespace {

Parameter::Condition stopsWhen(escape::StopRule stopRule) {
    return {.predicate = [stopRule](const Scene& scene) { return escape::stopRuleOf(scene) == stopRule; }};
}

bool formulaHasC(const Scene& scene) {
    if (hasNamedFormula(scene)) return true;
    formula::FormulaSet formulas;
    return std::ranges::any_of(
        formula::parse(scene[escapeFormula].asString(), escape::stepSymbols, formulas).phases,
        [&](formula::Id id) { return (formulas.graph[id].inputs & formula::inputBit(escape::input::c)) != 0; });
}

/// Switches to the Julia set if the formula has no c, because its parameter plane would be one flat colour.
void showJuliaIfNoC(Scene& scene, const Value& /*text*/) {
    if (scene[escapeStart] == escapeStart.defaultValue && !formulaHasC(scene)) scene.set(escapeJulia, true);
}

bool usesConstant(const Scene& scene) {
    return scene[escapeJulia].asBool() && formulaHasC(scene);
}

bool usesStart(const Scene& scene) {
    return !scene[escapeJulia].asBool() && (!hasNamedFormula(scene) || scene[escapeStart] != escapeStart.defaultValue);
}

}  // namespace

bool hasNamedFormula(const Scene& scene) {
    return scene.choiceIndex(escapeFormula) < std::ssize(escapeFormula.choices);
}

const Parameter escapeFormula{
    .key = "escape.formula",
    .label = "Formula",
    .type = Type::Formula,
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
    .help =
        "The next z, from z and c; x and y are the parts of z. Other names become sliders, and formulas parted by "
        "semicolons take turns. The three named ones are z^power + c, fold(z)^power + c and conj(z)^power + c.",
};
const Parameter escapePower{
    .key = "escape.power",
    .label = "Power",
    .type = Type::Integer,
    .defaultValue = 2,
    .minimum = 2,
    .maximum = 64,
    .interpolation = Interpolation::Logarithmic,
    .visibility = Visibility::Main,
    .usedWhen = {.predicate = hasNamedFormula},
    .help = "The power of a named formula.",
};
const Parameter escapeJulia{
    .key = "escape.julia",
    .label = "Julia set",
    .type = Type::Bool,
    .defaultValue = false,
    .visibility = Visibility::Main,
    .help = "If false, the pixel is c and z has its start value. If true, the pixel is the first z.",
};
const Parameter escapeStart{
    .key = "escape.start",
    .label = "Start",
    .type = Type::Formula,
    .defaultValue = "0",
    .symbols = &escape::startSymbols,
    .visibility = Visibility::Main,
    .usedWhen = {.predicate = usesStart},
    .help = "The first z, which may use c. A critical point, where the formula's derivative is 0, gives minibrots.",
};
const Parameter escapeConstant{
    .key = "escape.c",
    .label = "Constant c",
    .type = Type::Point,
    .defaultValue = Value::List{"-0.8", "0.156"},
    .minimum = -maxCoordinate,
    .maximum = maxCoordinate,
    .suggestions = juliaConstants(),
    .interpolation = Interpolation::Linear,
    .visibility = Visibility::Main,
    .usedWhen = {.predicate = usesConstant},
    .help = "The constant of a Julia set. Every digit is kept.",
};
const Parameter escapeIterations{
    .key = "escape.iterations",
    .label = "Iterations",
    .type = Type::IntegerOrAuto,
    .defaultValue = "auto",
    .minimum = 1,
    .maximum = maxIterations,
    .softRange = {10, 1e7},
    .interpolation = Interpolation::Logarithmic,
    .visibility = Visibility::Main,
    .help = "A point that lasts this many steps counts as inside. \"auto\" follows the view.",
};
const Parameter escapeStop{
    .key = "escape.stop",
    .label = "Stop when",
    .type = Type::Choice,
    .defaultValue = "auto",
    .choices = {"auto", "large", "small", "converged"},
    .help =
        "An orbit stops when z is large, is small, or no longer moves. \"auto\" is the last if the formula has "
        "newton(), and else the first.",
};
const Parameter escapeBailout{
    .key = "escape.bailout",
    .label = "Bailout",
    .defaultValue = 1024.0,
    .minimum = 0.001,
    .maximum = 1e100,
    .softRange = {2, 1e6},
    .interpolation = Interpolation::Logarithmic,
    .usedWhen = stopsWhen(escape::StopRule::Large),
    .help = "A point has escaped once |z| passes this radius. Small values show bands.",
};
const Parameter escapeSmall{
    .key = "escape.small",
    .label = "Small radius",
    .defaultValue = 1.0,
    .minimum = 1e-100,
    .maximum = 1e6,
    .softRange = {0.01, 2},
    .interpolation = Interpolation::Logarithmic,
    .usedWhen = stopsWhen(escape::StopRule::Small),
    .help = "Under the rule \"small\", an orbit stops once a step brings |z| below this.",
};
const Parameter escapeTolerance{
    .key = "escape.tolerance",
    .label = "Tolerance",
    .defaultValue = 1e-6,
    .minimum = 1e-14,
    .maximum = 0.9,
    .softRange = {1e-10, 0.1},
    .interpolation = Interpolation::Logarithmic,
    .usedWhen = stopsWhen(escape::StopRule::Converged),
    .help = "Under the rule \"converged\", an orbit stops once a step moves z by less than this.",
};
const Parameter escapePrecision{
    .key = "escape.precision",
    .label = "Precision",
    .type = Type::Choice,
    .defaultValue = "auto",
    .choices = {"auto", "high"},
    .help = "\"high\" skips steps more warily, and uses doubles on the GPU. It is slower, and for rare hard places.",
};

// The choices of method, scale and trap follow the order of the constants in shaders/escape/colouring_uniforms.glsl.
const Parameter colourMethod{
    .key = "colour.method",
    .label = "Colouring",
    .type = Type::Choice,
    .defaultValue = "relief",
    .choices = {"smooth", "distance", "relief", "stripes", "trap", "glow", "value"},
    .visibility = Visibility::Main,
    .help =
        "Smooth count, distance estimate, lit relief, stripe average, orbit trap, or after some steps exp(-|z|) or Re "
        "z.",
};
const Parameter colourScale{
    .key = "colour.scale",
    .label = "Scale",
    .type = Type::Choice,
    .defaultValue = "auto",
    .choices = {"auto", "linear", "root", "log"},
    .invalidation = Invalidation::Colours,
    .help = "How counts become palette positions. \"auto\" fits each view; with the others a count keeps its colour.",
};
const Parameter colourStrength{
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
};
const Parameter colourLight{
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
};
const Parameter colourStripes{
    .key = "colour.stripes",
    .label = "Stripes",
    .type = Type::Integer,
    .defaultValue = 5,
    .minimum = 1,
    .maximum = 32,
    .visibility = Visibility::Main,
    .usedWhen = {&colourMethod, {"stripes"}},
    .help = "Stripes in one turn around the origin.",
};
const Parameter colourTrap{
    .key = "colour.trap",
    .label = "Trap",
    .type = Type::Choice,
    .defaultValue = "cross",
    .choices = {"cross", "ring", "point"},
    .visibility = Visibility::Main,
    .usedWhen = {&colourMethod, {"trap"}},
    .help = "The shape that lights up an orbit which passes near it: the axes, the unit circle or the origin.",
};
const Parameter colourSteps{
    .key = "colour.steps",
    .label = "Steps",
    .type = Type::Integer,
    .defaultValue = 12,
    .minimum = 1,
    .maximum = maxIterations,
    .softRange = {1, 1000},
    .interpolation = Interpolation::Logarithmic,
    .visibility = Visibility::Main,
    .usedWhen = {&colourMethod, {"glow", "value"}},
    .help = "The number of steps after which the glow or the value is taken.",
};
const Parameter colourRoots{
    .key = "colour.roots",
    .label = "By root",
    .type = Type::Bool,
    .defaultValue = true,
    .visibility = Visibility::Main,
    .usedWhen = stopsWhen(escape::StopRule::Converged),
    .help = "An orbit that converges takes its hue from where it ends, and is darker the longer it took.",
};
const Parameter colourInterior{
    .key = "colour.interior",
    .label = "Interior",
    .type = Type::Choice,
    .defaultValue = "solid",
    .choices = {"solid", "period"},
    .help = "Points that never escape take one colour, or a colour for the period of their cycle.",
};
const Parameter colourInside{
    .key = "colour.inside",
    .label = "Inside colour",
    .type = Type::Colour,
    .defaultValue = "#04050a",
    .invalidation = Invalidation::Colours,
    .interpolation = Interpolation::Linear,
    .help = "The colour of points that never escape.",
};

}  // namespace descant::params
