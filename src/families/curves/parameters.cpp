#include "families/curves/parameters.h"

#include "families/curves/syntax/lsystem_types.h"
#include "scene/types/exact.h"

namespace descant::params {

const Parameter curvesAxiom{
    .key = "curves.axiom",
    .label = "Axiom",
    .type = &types::axiom,
    .defaultValue = "F",
    .visibility = Visibility::Main,
    .help = "The symbols before any rewrite.",
};
const Parameter curvesRules{
    .key = "curves.rules",
    .label = "Rules",
    .type = &types::rules,
    .defaultValue = Value::List{"F = F+F--F+F"},
    .visibility = Visibility::Main,
    .help = "What each symbol becomes. Of several rules for one symbol, one is chosen by chance.",
};
const ParameterOf<long long> curvesOrder(mainLinear({
    .key = "curves.order",
    .label = "Order",
    .defaultValue = 4,
    .maximum = 2000,
    .softRange = {0, 16},
    .help = "Rewrites of the axiom. Only what shows is worked out, so a high one costs little.",
}));
const Parameter curvesAngle = unboundedAngle({
    .key = "curves.angle",
    .label = "Angle",
    .type = &types::exact,
    .defaultValue = 60.0,
    .softRange = {0, 180},
    .visibility = Visibility::Main,
    .help = "Of a turn that gives no number of its own, in degrees.",
});
const ParameterOf<double> curvesWidth({
    .key = "curves.width",
    .label = "Width",
    .defaultValue = 2.0,
    .minimum = 0.01,
    .maximum = 200,
    .softRange = {0.5, 20},
    .invalidation = Invalidation::Colours,
    .interpolation = Interpolation::Logarithmic,
    .visibility = Visibility::Main,
    .help = "Of the lines, in thousandths of the picture's height. It stays the same at any zoom.",
});
const ChoiceOf<curves::Colouring> curvesColouring(
    {
        .key = "curves.colouring",
        .label = "Colour by",
        .defaultValue = "path",
        .invalidation = Invalidation::Colours,
        .visibility = Visibility::Main,
        .help =
            "How far the turtle has come, the colour that the rules give its pen, the rewrite that made a line, or its "
            "direction.",
    },
    {{"path", curves::Colouring::Path},
     {"pen", curves::Colouring::Pen},
     {"level", curves::Colouring::Level},
     {"heading", curves::Colouring::Heading}});
const ParameterOf<double> curvesDrawn(mainLinear({
    .key = "curves.drawn",
    .label = "Drawn",
    .defaultValue = 1.0,
    .maximum = 1,
    .help = "The share of its lines that the turtle has drawn so far.",
}));
const ParameterOf<double> curvesHeading(unboundedAngle({
    .key = "curves.heading",
    .label = "Heading",
    .defaultValue = 0.0,
    .softRange = {-180, 180},
    .help = "Turns the drawing anticlockwise about the turtle's start, in degrees. At 90 a plant stands up.",
}));
const ParameterOf<std::optional<double>> curvesStep({
    .key = "curves.step",
    .label = "Step",
    .defaultValue = "auto",
    .minimum = 1e-100,
    .maximum = 1000,
    .softRange = {0.01, 3},
    .interpolation = Interpolation::Logarithmic,
    .help = R"(The length of the turtle's first step in the view. "auto" makes the whole about 1 long at any order.)",
});
const ParameterOf<double> curvesThickness({
    .key = "curves.thickness",
    .label = "Thickness",
    .defaultValue = 0.0,
    .maximum = 1e4,
    .softRange = {0, 1},
    .invalidation = Invalidation::Colours,
    .interpolation = Interpolation::Linear,
    .help = "Of the lines, in the turtle's steps, wherever that is more than their width. They are then lit as tubes.",
});
const ParameterOf<double> curvesTaper({
    .key = "curves.taper",
    .label = "Taper",
    .defaultValue = 1.0,
    .maximum = 1,
    .invalidation = Invalidation::Colours,
    .interpolation = Interpolation::Linear,
    .help = "The share of its thickness that a line has left at its end.",
});
const ParameterOf<double> curvesFill({
    .key = "curves.fill",
    .label = "Fill",
    .defaultValue = 1.0,
    .maximum = 1,
    .invalidation = Invalidation::Colours,
    .interpolation = Interpolation::Linear,
    .help = "How strong the colour of filled shapes is, from the background's to that of a line.",
});

}  // namespace descant::params

namespace descant::curves {

ParameterList ownParameters() {
    using namespace params;
    return {&curvesAxiom, &curvesRules,   &curvesOrder, &curvesAngle,     &curvesWidth, &curvesColouring,
            &curvesDrawn, &curvesHeading, &curvesStep,  &curvesThickness, &curvesTaper, &curvesFill};
}

bool haveSamePath(const Scene& a, const Scene& b) {
    using namespace params;
    return a.agreesOn({&seed, &curvesAxiom, &curvesRules, &curvesOrder, &curvesAngle}, b) &&
           a.agreesOn(a.namedParameters(), b);
}

bool haveSameShape(const Scene& a, const Scene& b) {
    return haveSamePath(a, b) && a.agreesOn({&params::curvesHeading, &params::curvesStep}, b);
}

}  // namespace descant::curves
