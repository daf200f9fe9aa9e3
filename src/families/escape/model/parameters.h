#pragma once

#include "scene/view/common_parameters.h"

/// The scene parameters of escape-time fractals. Their definitions in parameters.cpp have the help text.
namespace descant::params {

inline constexpr long long maxIterations = 2'000'000'000;

/// Whether the formula is given by name, and so takes its power from `escapePower`.
bool hasNamedFormula(const Scene& scene);

extern const Parameter escapeFormula;
extern const Parameter escapePower;
extern const Parameter escapeJulia;
extern const Parameter escapeStart;
extern const Parameter escapeConstant;
extern const Parameter escapeIterations;
extern const Parameter escapeStop;
extern const Parameter escapeBailout;
extern const Parameter escapeSmall;
extern const Parameter escapeTolerance;
extern const Parameter escapePrecision;

extern const Parameter colourMethod;
extern const Parameter colourScale;
extern const Parameter colourStrength;
extern const Parameter colourLight;
extern const Parameter colourStripes;
extern const Parameter colourTrap;
extern const Parameter colourSteps;
extern const Parameter colourRoots;
extern const Parameter colourInterior;
extern const Parameter colourInside;

}  // namespace descant::params
