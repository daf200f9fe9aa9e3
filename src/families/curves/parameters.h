#pragma once

#include "scene/scene.h"
#include "scene/view/common_parameters.h"

/// The scene parameters of the curves family. Their help texts in parameters.cpp describe them.
namespace descant::curves {

enum class Colouring : std::uint8_t { Path, Pen, Level, Heading };

}  // namespace descant::curves

namespace descant::params {

extern const Parameter curvesAxiom;
extern const Parameter curvesRules;
extern const ParameterOf<long long> curvesOrder;
extern const Parameter curvesAngle;
extern const ParameterOf<double> curvesWidth;
extern const ChoiceOf<curves::Colouring> curvesColouring;
extern const ParameterOf<double> curvesDrawn;
extern const ParameterOf<double> curvesHeading;
extern const ParameterOf<std::optional<double>> curvesStep;
extern const ParameterOf<double> curvesThickness;
extern const ParameterOf<double> curvesTaper;
extern const ParameterOf<double> curvesFill;

}  // namespace descant::params

namespace descant::curves {

/// The parameters of the scene table `curves`.
ParameterList ownParameters();

/// True if the turtle takes the same steps in both scenes, so that one InstanceGraph serves both.
bool haveSamePath(const Scene& a, const Scene& b);
/// True if both scenes have the same path, at the same heading and scale.
bool haveSameShape(const Scene& a, const Scene& b);

}  // namespace descant::curves
