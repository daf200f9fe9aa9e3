#pragma once

#include "scene/scene.h"
#include "scene/view/common_parameters.h"

/// The parameters of the terrain family, and functions that read them from a scene.
namespace descant::terrain {

enum class Kind : std::uint8_t { Mountains, Ridge, Clouds, Interpolation };

}  // namespace descant::terrain

namespace descant::params {

extern const ChoiceOf<terrain::Kind> terrainKind;
extern const ParameterOf<double> terrainRoughness;
extern const ParameterOf<double> terrainHeight;
extern const ParameterOf<std::optional<double>> terrainLevels;
extern const ParameterOf<long long> terrainRanges;
extern const ParameterOf<bool> terrainFilled;
extern const ParameterOf<double> terrainPeaks;
extern const ParameterOf<double> terrainWater;
extern const ParameterOf<double> terrainSnow;
extern const ParameterOf<double> terrainCover;
extern const ParameterOf<double> terrainChurn;
extern const Parameter terrainPoints;
extern const ParameterOf<double> terrainScaling;
extern const ParameterOf<long long> terrainMesh;

}  // namespace descant::params

namespace descant::terrain {

/// The parameters of the `terrain` table, in display order. Their help texts in parameters.cpp describe them.
ParameterList ownParameters();

Kind kindOf(const Scene& scene);
/// True for a ridge or an interpolation, each of which is the graph of a function of x.
bool isProfile(const Scene& scene);
/// Returns `terrain.levels`, or infinity for "auto".
double levelsOf(const Scene& scene);
std::uint64_t seedOf(const Scene& scene);

bool haveSameShape(const Scene& a, const Scene& b);  ///< True if the seed and all `terrain` parameters are equal.

}  // namespace descant::terrain
