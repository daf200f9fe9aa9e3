#pragma once

#include "scene/scene.h"
#include "scene/view/common_parameters.h"

/// The parameters of the solids family, and functions that read them from a scene.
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

/// The parameters of the `solids` table, in display order.
std::vector<const Parameter*> ownParameters();

/// Returns `solids.shape` as one of the glsl::shape constants, such as glsl::shapeSponge.
int shapeOf(const Scene& scene);

/// Returns `solids.level`, or infinity for "auto".
double levelOf(const Scene& scene);

/// True if the two scenes have the same solid, apart from its level.
bool haveSameShape(const Scene& a, const Scene& b);

}  // namespace descant::solids
