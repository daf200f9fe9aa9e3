#include "families/growth/parameters.h"

#include <algorithm>

#include "base/error.h"
#include "base/text.h"
#include "families/capabilities/construction.h"
#include "families/growth/seed_strokes.h"

namespace descant::params {
namespace {

Parameter::Condition growthIs(std::vector<Value> kinds) {
    return {&growthKind, std::move(kinds)};
}

/// Resets the steps to suit the kind: a hundred rows of an automaton make a picture, but a hundred particles do not.
void resetSteps(Scene& scene, const Value& /*kind*/) {
    scene.set(growthSteps,
              growth::kindOf(scene) == growth::Kind::Aggregation ? Value(20'000) : growthSteps.defaultValue);
}

}  // namespace

const ChoiceOf<growth::Kind> growthKind(
    {
        .key = "growth.kind",
        .label = "Kind",
        .defaultValue = "elementary",
        .visibility = Visibility::Main,
        .onSet = resetSteps,
        .help = "An automaton on a line or in the plane, or diffusion-limited aggregation. It also sets the steps.",
    },
    {{"elementary", growth::Kind::Elementary}, {"life", growth::Kind::Life}, {"dla", growth::Kind::Aggregation}});
const ParameterOf<long long> growthRule({
    .key = "growth.rule",
    .label = "Rule",
    .defaultValue = 90,
    .maximum = 255,
    .visibility = Visibility::Main,
    .usedWhen = growthIs({"elementary"}),
    .help = "Wolfram's number: its bit 4 left + 2 self + right is a cell's next state.",
});
const ParameterOf<std::string> growthLife({
    .key = "growth.life",
    .label = "Rule",
    .type = &types::text,
    .defaultValue = "B3/S23",
    .suggestions = {{"Life", "B3/S23"},
                    {"HighLife", "B36/S23"},
                    {"Day and night", "B3678/S34678"},
                    {"Maze", "B3/S12345"},
                    {"Coral", "B3/S45678"},
                    {"Seeds", "B2/S"},
                    {"Replicator", "B1357/S1357"},
                    {"Parity", "B1357/S02468"},
                    {"Crystal", "B1/S012345678"}},
    .check = [](const Value& text) { growth::LifeRule::of(text); },
    .visibility = Visibility::Main,
    .usedWhen = growthIs({"life"}),
    .help = "The numbers of live neighbours with which a cell is born (B), and survives (S).",
});
const ParameterOf<long long> growthNeighbours({
    .key = "growth.neighbours",
    .label = "Neighbours",
    .defaultValue = 8,
    .minimum = 4,
    .maximum = 8,
    .suggestions = {{"4, at the sides", 4}, {"6, of hexagons", 6}, {"8, all around", 8}},
    .check =
        [](const Value& count) {
            if (count.asInteger() % 2 != 0) throw InputError("must be 4, 6 or 8, not {}", count.asInteger());
        },
    .visibility = Visibility::Main,
    .usedWhen = growthIs({"life"}),
    .help = "4, 6 or 8. With 6 the cells are hexagons, and each row lies half a cell to the right of the one below.",
});
const ParameterOf<long long> growthSteps(mainLinear({
    .key = "growth.steps",
    .label = "Steps",
    .defaultValue = 128,
    .maximum = 1e7,
    .softRange = {0, 512},
    .help = "Generations, or particles that have stuck. For an elementary automaton, rows, with the first.",
}));
const ChoiceOf<growth::Start> growthStart(
    {
        .key = "growth.start",
        .label = "Start",
        .defaultValue = "point",
        .visibility = Visibility::Main,
        .help = R"(The first cells, besides the seeds. "drawn" has the seeds alone.)",
    },
    {{"point", growth::Start::Point},
     {"line", growth::Start::Line},
     {"ring", growth::Start::Ring},
     {"random", growth::Start::Random},
     {"drawn", growth::Start::Drawn}});
const Parameter growthSeeds{
    .key = "growth.seeds",
    .label = "Seeds",
    .type = &types::strokes,
    .defaultValue = Value::List{},
    .minimum = -4096,
    .maximum = 4096,
    .visibility = Visibility::Main,
    .help = "More cells to start from, drawn with the mouse. An elementary automaton takes their x alone.",
};
const ParameterOf<double> growthDensity(mainLinear({
    .key = "growth.density",
    .label = "Density",
    .defaultValue = 0.35,
    .maximum = 1,
    .usedWhen = {&growthStart, {"random"}},
    .help = "The share of cells that are alive in a random start. An aggregate has a thousandth of that.",
}));
const ParameterOf<double> growthStickiness({
    .key = "growth.stickiness",
    .label = "Stickiness",
    .defaultValue = 1.0,
    .minimum = 0.005,
    .maximum = 1,
    .interpolation = Interpolation::Logarithmic,
    .visibility = Visibility::Main,
    .usedWhen = growthIs({"dla"}),
    .help = "The chance that a particle stays where it touches. A low one makes thick, mossy branches.",
});
const ParameterOf<double> growthDrift(mainLinear({
    .key = "growth.drift",
    .label = "Drift",
    .defaultValue = 0.0,
    .maximum = 0.9,
    .softRange = {0, 0.1},
    .usedWhen = growthIs({"dla"}),
    .help = "The share of a particle's steps that go with the wind. Branches grow into it.",
}));
const ParameterOf<double> growthDriftAngle(unboundedAngle({
    .key = "growth.drift_angle",
    .label = "Drift angle",
    .defaultValue = -90.0,
    .softRange = {-180, 180},
    .usedWhen = {.predicate = [](const Scene& scene) { return scene.uses(growthDrift) && scene[growthDrift] != 0; }},
    .help = "Where the wind blows to, in degrees anticlockwise from the right.",
}));
const ParameterOf<bool> growthInward({
    .key = "growth.inward",
    .label = "Inward",
    .defaultValue = false,
    .usedWhen = growthIs({"dla"}),
    .help = "Particles set out from the origin, and not from afar. Growth ends when it gets there.",
});
const ParameterOf<std::optional<long long>> growthWidth({
    .key = "growth.width",
    .label = "Width",
    .defaultValue = "auto",
    .minimum = 3,
    .maximum = 4096,
    .help =
        R"(Of the grid, whose edges wrap around, and of a start that fills it. "auto" is 512 for such a start, and )"
        "else gives room to grow.",
});
const ParameterOf<std::optional<long long>> growthHeight({
    .key = "growth.height",
    .label = "Height",
    .defaultValue = "auto",
    .minimum = 3,
    .maximum = 4096,
    .usedWhen = growthIs({"life", "dla"}),
    .help = R"(The same upwards, and a ring's diameter. "auto" is 288 for a start that fills it.)",
});
const ParameterOf<std::string> growthColouring({
    .key = "growth.colouring",
    .label = "Colour by",
    .type = &types::choice,
    .defaultValue = "birth",
    .choices = {"birth", "age"},
    .invalidation = Invalidation::Colours,
    .help = "The step at which a cell came, or the logarithm of how long it has been there.",
});
const ParameterOf<double> growthTrail({
    .key = "growth.trail",
    .label = "Trail",
    .defaultValue = 0.0,
    .maximum = 1e4,
    .softRange = {0, 60},
    .invalidation = Invalidation::Colours,
    .interpolation = Interpolation::Linear,
    .usedWhen = growthIs({"life"}),
    .help = "For how many generations a dead cell glows on.",
});

}  // namespace descant::params

namespace descant::growth {

LifeRule LifeRule::of(const Value& text) {
    const std::string rule = lowerCase(text.asString());
    LifeRule read;
    unsigned* counts = nullptr;
    for (const char letter : rule) {
        if (letter == 'b' || letter == 's') {
            counts = letter == 'b' ? &read.births : &read.survivals;
        } else if (letter >= '0' && letter <= '8' && counts != nullptr) {
            *counts |= 1U << static_cast<unsigned>(letter - '0');
        } else if (letter != '/' && letter != ' ') {
            counts = nullptr;
            break;
        }
    }
    if (counts == nullptr) {
        throw InputError(R"(must be births and survivals from 0 to 8, such as "B3/S23", not {})",
                         inQuotes(text.asString()));
    }
    return read;
}

ParameterList ownParameters() {
    using namespace params;
    return {&growthKind,  &growthRule,    &growthLife,       &growthNeighbours, &growthSteps,      &growthStart,
            &growthSeeds, &growthDensity, &growthStickiness, &growthDrift,      &growthDriftAngle, &growthInward,
            &growthWidth, &growthHeight,  &growthColouring,  &growthTrail};
}

Kind kindOf(const Scene& scene) {
    return scene[params::growthKind];
}

Start startOf(const Scene& scene) {
    return scene[params::growthStart];
}

int stepsOf(const Scene& scene) {
    return static_cast<int>(scene[params::growthSteps]);
}

bool growAlike(const Scene& a, const Scene& b) {
    return a[params::seed] == b[params::seed] && std::ranges::all_of(ownParameters(), [&](const Parameter* parameter) {
               return parameter == &params::growthSteps || parameter->invalidation != Invalidation::Samples ||
                      a[*parameter] == b[*parameter];
           });
}

bool haveSameShape(const Scene& a, const Scene& b) {
    return growAlike(a, b) && finalValueOf(a, params::growthSteps) == finalValueOf(b, params::growthSteps);
}

}  // namespace descant::growth
