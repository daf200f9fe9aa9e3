#pragma once

#include "scene/scene.h"
#include "scene/view/common_parameters.h"

/// The parameters of the solids family, and functions that read them from a scene.
namespace descant::params {

extern const ChoiceOf<int> solidsShape;
extern const ParameterOf<std::optional<double>> solidsLevel;
extern const ChoiceOf<int> solidsFolds;
extern const ParameterOf<double> solidsRatio;
extern const ParameterOf<double> solidsTwist;
extern const ParameterOf<double> solidsTilt;
extern const ParameterOf<double> solidsSpin;
extern const Parameter solidsCorner;
extern const ParameterOf<double> solidsPower;
extern const ParameterOf<double> solidsScale;
extern const Parameter solidsConstant;
extern const ParameterOf<double> solidsSlice;
extern const ParameterOf<double> solidsJoints;

}  // namespace descant::params

namespace descant::solids {

/// The parameters of the `solids` table, in display order. Their help texts in parameters.cpp describe them.
ParameterList ownParameters();

/// Returns `solids.shape` as one of the glsl::shape constants, such as glsl::shapeSponge.
int shapeOf(const Scene& scene);

/// Returns `solids.level`, or infinity for "auto".
double levelOf(const Scene& scene);

/// True if the two scenes have the same solid, apart from its level and its mesh joints.
bool haveSameShape(const Scene& a, const Scene& b);

}  // namespace descant::solids
