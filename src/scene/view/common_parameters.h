#pragma once

#include "scene/parameter.h"

/// The parameters that several families share.
namespace descant::params {

/// The largest magnitude of any coordinate, radius or camera distance.
inline constexpr double maxCoordinate = 1e6;

/// Suggested values of c for Julia sets of z^2 + c.
std::vector<Parameter::Suggestion> juliaConstants();

extern const Parameter description;
extern const Parameter seed;

extern const Parameter viewX;
extern const Parameter viewY;
extern const Parameter viewRadius;
extern const Parameter viewRotation;
extern const Parameter viewMirror;
extern const Parameter viewStretch;
extern const Parameter viewStretchAngle;
extern const Parameter viewWarp;

extern const Parameter palette;
extern const Parameter colourDensity;
extern const Parameter colourOffset;
extern const Parameter colourBackground;
extern const Parameter musicPoint;

}  // namespace descant::params
