#pragma once

#include "families/capabilities/grid_source.h"
#include "families/common/family.h"

/// Measurements, orbits and raw cells of a growth scene. `cellsOf` uses the scene's current step, and the other
/// functions go up to the last step that its animation reaches.
namespace descant::growth {

/// The grid's values: 0 if empty, and 1 for an automaton's live cell. In diffusion-limited aggregation a seed is 1 and
/// the n-th particle n + 1. If stopped, this, `measuresOf` and `orbitOf` return an empty result.
Cells cellsOf(const Scene& scene, const std::stop_token& stop);
std::vector<Measurement> measuresOf(const Scene& scene, const std::stop_token& stop);  ///< Period and dimensions.

/// Up to `count` points, one per step: (births, deaths, live cells) of an automaton, or where each particle stuck.
std::vector<glm::dvec3> orbitOf(const Scene& scene, long long count, const std::stop_token& stop);
OrbitSequence orbitSequenceOf(const Scene& scene, const std::stop_token& stop);
/// True if both scenes give the same orbit sequence.
bool soundsAlike(const Scene& a, const Scene& b);
/// The number of music steps that the whole growth takes, at `music.stride` growth steps each. It is at least 1.
double musicStepsOf(const Scene& scene);

/// Returns the scene with its view fitted to the finished growth.
Scene framed(const Scene& scene);

}  // namespace descant::growth
