#pragma once

#include <functional>
#include <map>
#include <string>

#include "scene/scene.h"

/// These helpers run differential tests, which compare the GPU and CPU engines on seeded random scenes.
namespace descant::test {

/// Named counters of the cases that a run has met.
using Tally = std::map<std::string, long long>;

/// Writes a scene to $DIFFERENTIAL_FOLDER/SEED.toml, if that variable is set, so that a failure can be looked at.
void keepScene(const Scene& scene, unsigned seed);

/// Calls `compare` with one seed after another, in an OpenGL context, until it has returned true `scenes` times. It
/// returns false to skip a scene that would prove nothing. Every third seed uses `withHostileArithmetic`.
///
/// $DIFFERENTIAL_SEED is the first seed, and $DIFFERENTIAL_SCENES replaces `scenes`. The tally is printed at the end.
void compareSeeded(int scenes, const std::function<bool(unsigned seed, Tally&)>& compare);

}  // namespace descant::test
