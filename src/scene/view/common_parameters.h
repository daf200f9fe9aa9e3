#pragma once

#include "scene/parameter.h"

/// The parameters that several fractal families share. Each one's `help` gives its meaning and unit.
namespace descant::params {

/// The largest magnitude of any coordinate, radius or camera distance.
inline constexpr double maxCoordinate = 1e6;

/// Suggested values of c for Julia sets of z^2 + c.
std::vector<Parameter::Suggestion> juliaConstants();

extern const ParameterOf<std::string> description;
extern const ParameterOf<long long> seed;

extern const ParameterOf<std::string> viewX;
extern const ParameterOf<std::string> viewY;
extern const ParameterOf<std::string> viewRadius;
extern const ParameterOf<double> viewRotation;
extern const ParameterOf<bool> viewMirror;
extern const ParameterOf<double> viewStretch;
extern const ParameterOf<double> viewStretchAngle;
extern const Parameter viewWarp;

extern const Parameter palette;
extern const ParameterOf<double> colourDensity;
extern const ParameterOf<double> colourOffset;
extern const Parameter colourBackground;
extern const Parameter musicPoint;

}  // namespace descant::params
