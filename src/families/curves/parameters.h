#pragma once

#include "scene/scene.h"
#include "scene/view/common_parameters.h"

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

/// The keys of the table `curves`.
std::vector<const Parameter*> ownKeys();

/// Whether the turtle takes the same steps in both.
bool haveSamePath(const Scene& a, const Scene& b);
/// And they lie in the same place.
bool haveSameShape(const Scene& a, const Scene& b);

}  // namespace descant::curves
