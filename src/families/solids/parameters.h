#pragma once

#include "scene/scene.h"
#include "scene/view/common_parameters.h"

namespace descant::params {

extern const Parameter solidsShape;
extern const Parameter solidsLevel;
extern const Parameter solidsFolds;
extern const Parameter solidsRatio;
extern const Parameter solidsTwist;
extern const Parameter solidsTilt;
extern const Parameter solidsSpin;
extern const Parameter solidsCorner;
extern const Parameter solidsPower;
extern const Parameter solidsScale;
extern const Parameter solidsConstant;
extern const Parameter solidsSlice;
extern const Parameter solidsJoints;

}  // namespace descant::params

namespace descant::solids {

/// The keys of the table `solids`.
std::vector<const Parameter*> ownKeys();

/// One of the shaders' `shape` constants.
int shapeOf(const Scene& scene);

/// Infinity for "auto".
double levelOf(const Scene& scene);

/// Whether the two are the same solid, at whatever level.
bool haveSameShape(const Scene& a, const Scene& b);

}  // namespace descant::solids
