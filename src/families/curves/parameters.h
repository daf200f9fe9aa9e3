#pragma once

#include "scene/scene.h"
#include "scene/view/common_parameters.h"

/// The scene parameters of the curves family. Their help texts in parameters.cpp describe them.
namespace descant::params {

extern const Parameter curvesAxiom;
extern const Parameter curvesRules;
extern const Parameter curvesOrder;
extern const Parameter curvesAngle;
extern const Parameter curvesWidth;
extern const Parameter curvesColouring;
extern const Parameter curvesDrawn;
extern const Parameter curvesHeading;
extern const Parameter curvesStep;
extern const Parameter curvesThickness;
extern const Parameter curvesTaper;
extern const Parameter curvesFill;

}  // namespace descant::params

namespace descant::curves {

enum class Colouring : std::uint8_t { Path, Pen, Level, Heading };

/// The parameters of the scene table `curves`.
std::vector<const Parameter*> ownParameters();

/// True if the turtle takes the same steps in both scenes, so that one InstanceGraph serves both.
bool haveSamePath(const Scene& a, const Scene& b);
/// True if both scenes have the same path, at the same heading and scale.
bool haveSameShape(const Scene& a, const Scene& b);

}  // namespace descant::curves
