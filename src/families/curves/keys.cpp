#include "families/curves/keys.h"

#include <algorithm>

namespace descant::keys {

const Parameter curvesAxiom{
    .key = "curves.axiom",
    .label = "Axiom",
    .type = Type::Axiom,
    .initial = "F",
    .rank = Rank::Main,
    .help = "The symbols before any rewrite.",
};
const Parameter curvesRules{
    .key = "curves.rules",
    .label = "Rules",
    .type = Type::Rules,
    .initial = Value::List{"F = F+F--F+F"},
    .rank = Rank::Main,
    .help = "What each symbol becomes. Of several rules for one symbol, one is chosen by chance.",
};
const Parameter curvesOrder{
    .key = "curves.order",
    .label = "Order",
    .type = Type::Whole,
    .initial = 4,
    .minimum = 0,
    .maximum = 2000,
    .usual = {0, 16},
    .blend = Blend::Linear,
    .rank = Rank::Main,
    .help = "Rewrites of the axiom. Only what shows is worked out, so a high one costs little.",
};
const Parameter curvesAngle{
    .key = "curves.angle",
    .label = "Angle",
    .type = Type::Exact,
    .initial = 60.0,
    .minimum = -1e6,
    .maximum = 1e6,
    .usual = {0, 180},
    .blend = Blend::Linear,
    .rank = Rank::Main,
    .isAngle = true,
    .help = "Of a turn that gives no number of its own, in degrees.",
};
const Parameter curvesWidth{
    .key = "curves.width",
    .label = "Width",
    .initial = 2.0,
    .minimum = 0.01,
    .maximum = 200,
    .usual = {0.5, 20},
    .effect = Effect::Colours,
    .blend = Blend::Logarithmic,
    .rank = Rank::Main,
    .help = "Of the lines, in thousandths of the picture's height. It stays the same at any zoom.",
};
const Parameter curvesColouring{
    .key = "curves.colouring",
    .label = "Colour by",
    .type = Type::Choice,
    .initial = "path",
    .choices = {"path", "pen", "level", "heading"},
    .effect = Effect::Colours,
    .rank = Rank::Main,
    .help =
        "How far the turtle has come, the colour that the rules give its pen, the rewrite that made a line, or its "
        "direction.",
};
const Parameter curvesDrawn{
    .key = "curves.drawn",
    .label = "Drawn",
    .initial = 1.0,
    .minimum = 0,
    .maximum = 1,
    .blend = Blend::Linear,
    .rank = Rank::Main,
    .help = "The share of its lines that the turtle has drawn so far.",
};
const Parameter curvesHeading{
    .key = "curves.heading",
    .label = "Heading",
    .initial = 0.0,
    .minimum = -1e6,
    .maximum = 1e6,
    .usual = {-180, 180},
    .blend = Blend::Linear,
    .isAngle = true,
    .help = "Turns the drawing anticlockwise about the turtle's start, in degrees. At 90 a plant stands up.",
};
const Parameter curvesStep{
    .key = "curves.step",
    .label = "Step",
    .type = Type::RealOrAuto,
    .initial = "auto",
    .minimum = 1e-100,
    .maximum = 1000,
    .usual = {0.01, 3},
    .blend = Blend::Logarithmic,
    .help = R"(The length of the turtle's first step in the view. "auto" makes the whole about 1 long at any order.)",
};
const Parameter curvesThickness{
    .key = "curves.thickness",
    .label = "Thickness",
    .initial = 0.0,
    .minimum = 0,
    .maximum = 1e4,
    .usual = {0, 1},
    .effect = Effect::Colours,
    .blend = Blend::Linear,
    .help = "Of the lines, in the turtle's steps, wherever that is more than their width. They are then lit as tubes.",
};
const Parameter curvesTaper{
    .key = "curves.taper",
    .label = "Taper",
    .initial = 1.0,
    .minimum = 0,
    .maximum = 1,
    .effect = Effect::Colours,
    .blend = Blend::Linear,
    .help = "The share of its thickness that a line has left at its end.",
};
const Parameter curvesFill{
    .key = "curves.fill",
    .label = "Fill",
    .initial = 1.0,
    .minimum = 0,
    .maximum = 1,
    .effect = Effect::Colours,
    .blend = Blend::Linear,
    .help = "How strong the colour of filled shapes is, from the background's to that of a line.",
};

}  // namespace descant::keys

namespace descant::curves {

std::vector<const Parameter*> ownKeys() {
    using namespace keys;
    return {&curvesAxiom, &curvesRules,   &curvesOrder, &curvesAngle,     &curvesWidth, &curvesColouring,
            &curvesDrawn, &curvesHeading, &curvesStep,  &curvesThickness, &curvesTaper, &curvesFill};
}

bool haveSamePath(const Scene& a, const Scene& b) {
    using namespace keys;
    const auto same = [&](const Parameter* key) { return a[*key] == b[*key]; };
    return std::ranges::all_of(std::array{&seed, &curvesAxiom, &curvesRules, &curvesOrder, &curvesAngle}, same) &&
           std::ranges::all_of(a.named(), same);
}

bool haveSameShape(const Scene& a, const Scene& b) {
    return haveSamePath(a, b) && a[keys::curvesHeading] == b[keys::curvesHeading] &&
           a[keys::curvesStep] == b[keys::curvesStep];
}

}  // namespace descant::curves
