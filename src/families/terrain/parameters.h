#pragma once

#include "scene/scene.h"
#include "scene/view/common_parameters.h"

/// The parameters of the terrain family, and functions that read them from a scene.
namespace descant::params {

extern const Parameter terrainKind;
extern const Parameter terrainRoughness;
extern const Parameter terrainHeight;
extern const Parameter terrainLevels;
extern const Parameter terrainRanges;
extern const Parameter terrainFilled;
extern const Parameter terrainPeaks;
extern const Parameter terrainWater;
extern const Parameter terrainSnow;
extern const Parameter terrainCover;
extern const Parameter terrainChurn;
extern const Parameter terrainPoints;
extern const Parameter terrainScaling;
extern const Parameter terrainMesh;

}  // namespace descant::params

namespace descant::terrain {

enum class Kind : std::uint8_t { Mountains, Ridge, Clouds, Interpolation };

/// The parameters of the `terrain` table, in display order.
std::vector<const Parameter*> ownParameters();

Kind kindOf(const Scene& scene);
/// True for a ridge or an interpolation, each of which is the graph of a function of x.
bool isProfile(const Scene& scene);
/// Returns `terrain.levels`, or infinity for "auto".
double levelsOf(const Scene& scene);
std::uint64_t seedOf(const Scene& scene);

bool haveSameShape(const Scene& a, const Scene& b);

}  // namespace descant::terrain
