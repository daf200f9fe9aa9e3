#pragma once

#include "families/family.h"

/// A growth as numbers. All but `cellsOf` take it to the last step that its animation reaches.
namespace descant::growth {

/// 1 for an automaton's live cell. For an aggregate, 1 for a seed and n + 1 for the n-th particle.
Cells cellsOf(const Scene& scene, const std::stop_token& stop);
std::vector<Measurement> measuresOf(const Scene& scene, const std::stop_token& stop);

std::vector<glm::dvec3> orbitOf(const Scene& scene, long long count, const std::stop_token& stop);
OrbitSequence passageOf(const Scene& scene, const std::stop_token& stop);
bool soundsAlike(const Scene& a, const Scene& b);
double musicStepsOf(const Scene& scene);

/// The scene with all of that in view.
Scene framed(const Scene& scene);

}  // namespace descant::growth
