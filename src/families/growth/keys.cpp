#include "families/growth/keys.h"

#include <algorithm>

#include "base/error.h"
#include "base/text.h"
#include "families/unfolding.h"

namespace descant::keys {
namespace {

Parameter::Condition growthIs(std::vector<Value> kinds) {
    return {&growthKind, std::move(kinds)};
}

/// A hundred rows are a picture, and a hundred particles are not.
void bringUsualSteps(Scene& scene, const Value& /*kind*/) {
    scene.set(growthSteps, growth::kindOf(scene) == growth::Kind::Aggregation ? Value(20'000) : growthSteps.initial);
}

}  // namespace

const Parameter growthKind{
    .key = "growth.kind",
    .label = "Kind",
    .type = Type::Choice,
    .initial = "elementary",
    .choices = {"elementary", "life", "dla"},
    .rank = Rank::Main,
    .brings = bringUsualSteps,
    .help = "An automaton on a line or in the plane, or diffusion-limited aggregation. It also sets the steps.",
};
const Parameter growthRule{
    .key = "growth.rule",
    .label = "Rule",
    .type = Type::Whole,
    .initial = 90,
    .minimum = 0,
    .maximum = 255,
    .rank = Rank::Main,
    .usedWhen = growthIs({"elementary"}),
    .help = "Wolfram's number: its bit 4 left + 2 self + right is a cell's next state.",
};
const Parameter growthLife{
    .key = "growth.life",
    .label = "Rule",
    .type = Type::Text,
    .initial = "B3/S23",
    .picks = {{"Life", "B3/S23"},
              {"HighLife", "B36/S23"},
              {"Day and night", "B3678/S34678"},
              {"Maze", "B3/S12345"},
              {"Coral", "B3/S45678"},
              {"Seeds", "B2/S"},
              {"Replicator", "B1357/S1357"},
              {"Parity", "B1357/S02468"},
              {"Crystal", "B1/S012345678"}},
    .check = [](const Value& text) { growth::LifeRule::of(text); },
    .rank = Rank::Main,
    .usedWhen = growthIs({"life"}),
    .help = "The numbers of live neighbours with which a cell is born (B), and survives (S).",
};
const Parameter growthNeighbours{
    .key = "growth.neighbours",
    .label = "Neighbours",
    .type = Type::Whole,
    .initial = 8,
    .minimum = 4,
    .maximum = 8,
    .picks = {{"4, at the sides", 4}, {"6, of hexagons", 6}, {"8, all around", 8}},
    .check =
        [](const Value& count) {
            if (count.whole() % 2 != 0) throw InputError("must be 4, 6 or 8, not {}", count.whole());
        },
    .rank = Rank::Main,
    .usedWhen = growthIs({"life"}),
    .help = "4, 6 or 8. With 6 the cells are hexagons, and each row lies half a cell to the right of the one below.",
};
const Parameter growthSteps{
    .key = "growth.steps",
    .label = "Steps",
    .type = Type::Whole,
    .initial = 128,
    .minimum = 0,
    .maximum = 1e7,
    .usual = {0, 512},
    .blend = Blend::Linear,
    .rank = Rank::Main,
    .help = "Generations, or particles that have stuck. For an elementary automaton, rows, with the first.",
};
const Parameter growthStart{
    .key = "growth.start",
    .label = "Start",
    .type = Type::Choice,
    .initial = "point",
    .choices = {"point", "line", "ring", "random", "drawn"},
    .rank = Rank::Main,
    .help = R"(The first cells, besides the seeds. "drawn" has the seeds alone.)",
};
const Parameter growthSeeds{
    .key = "growth.seeds",
    .label = "Seeds",
    .type = Type::Strokes,
    .initial = Value::List{},
    .minimum = -4096,
    .maximum = 4096,
    .rank = Rank::Main,
    .help = "More cells to start from, drawn with the mouse. An elementary automaton takes their x alone.",
};
const Parameter growthDensity{
    .key = "growth.density",
    .label = "Density",
    .initial = 0.35,
    .minimum = 0,
    .maximum = 1,
    .blend = Blend::Linear,
    .rank = Rank::Main,
    .usedWhen = {&growthStart, {"random"}},
    .help = "The share of cells that are alive in a random start. An aggregate has a thousandth of that.",
};
const Parameter growthStickiness{
    .key = "growth.stickiness",
    .label = "Stickiness",
    .initial = 1.0,
    .minimum = 0.005,
    .maximum = 1,
    .blend = Blend::Logarithmic,
    .rank = Rank::Main,
    .usedWhen = growthIs({"dla"}),
    .help = "The chance that a particle stays where it touches. A low one makes thick, mossy branches.",
};
const Parameter growthDrift{
    .key = "growth.drift",
    .label = "Drift",
    .initial = 0.0,
    .minimum = 0,
    .maximum = 0.9,
    .usual = {0, 0.1},
    .blend = Blend::Linear,
    .rank = Rank::Main,
    .usedWhen = growthIs({"dla"}),
    .help = "The share of a particle's steps that go with the wind. Branches grow into it.",
};
const Parameter growthDriftAngle{
    .key = "growth.drift_angle",
    .label = "Drift angle",
    .initial = -90.0,
    .minimum = -1e6,
    .maximum = 1e6,
    .usual = {-180, 180},
    .blend = Blend::Linear,
    .usedWhen = {.holds = [](const Scene& scene) { return scene.uses(growthDrift) && scene[growthDrift].real() != 0; }},
    .isAngle = true,
    .help = "Where the wind blows to, in degrees anticlockwise from the right.",
};
const Parameter growthInward{
    .key = "growth.inward",
    .label = "Inward",
    .type = Type::Flag,
    .initial = false,
    .usedWhen = growthIs({"dla"}),
    .help = "Particles set out from the origin, and not from afar. Growth ends when it gets there.",
};
const Parameter growthWidth{
    .key = "growth.width",
    .label = "Width",
    .type = Type::WholeOrAuto,
    .initial = "auto",
    .minimum = 3,
    .maximum = 4096,
    .help =
        R"(Of the grid, whose edges wrap around, and of a start that fills it. "auto" is 512 for such a start, and )"
        "else gives room to grow.",
};
const Parameter growthHeight{
    .key = "growth.height",
    .label = "Height",
    .type = Type::WholeOrAuto,
    .initial = "auto",
    .minimum = 3,
    .maximum = 4096,
    .usedWhen = growthIs({"life", "dla"}),
    .help = R"(The same upwards, and a ring's diameter. "auto" is 288 for a start that fills it.)",
};
const Parameter growthColouring{
    .key = "growth.colouring",
    .label = "Colour by",
    .type = Type::Choice,
    .initial = "birth",
    .choices = {"birth", "age"},
    .effect = Effect::Colours,
    .help = "The step at which a cell came, or the logarithm of how long it has been there.",
};
const Parameter growthTrail{
    .key = "growth.trail",
    .label = "Trail",
    .initial = 0.0,
    .minimum = 0,
    .maximum = 1e4,
    .usual = {0, 60},
    .effect = Effect::Colours,
    .blend = Blend::Linear,
    .usedWhen = growthIs({"life"}),
    .help = "For how many generations a dead cell glows on.",
};

}  // namespace descant::keys

namespace descant::growth {

LifeRule LifeRule::of(const Value& text) {
    const std::string rule = lowerCase(text.text());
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
                         inQuotes(text.text()));
    }
    return read;
}

std::vector<const Parameter*> ownKeys() {
    using namespace keys;
    return {&growthKind,  &growthRule,    &growthLife,       &growthNeighbours, &growthSteps,      &growthStart,
            &growthSeeds, &growthDensity, &growthStickiness, &growthDrift,      &growthDriftAngle, &growthInward,
            &growthWidth, &growthHeight,  &growthColouring,  &growthTrail};
}

Kind kindOf(const Scene& scene) {
    return static_cast<Kind>(scene.choiceIndex(keys::growthKind));
}

Start startOf(const Scene& scene) {
    return static_cast<Start>(scene.choiceIndex(keys::growthStart));
}

int stepsOf(const Scene& scene) {
    return static_cast<int>(scene[keys::growthSteps].whole());
}

bool growAlike(const Scene& a, const Scene& b) {
    return a[keys::seed] == b[keys::seed] && std::ranges::all_of(ownKeys(), [&](const Parameter* key) {
               return key == &keys::growthSteps || key->effect != Effect::Field || a[*key] == b[*key];
           });
}

bool haveSameShape(const Scene& a, const Scene& b) {
    return growAlike(a, b) && lastValueOf(a, keys::growthSteps) == lastValueOf(b, keys::growthSteps);
}

}  // namespace descant::growth
