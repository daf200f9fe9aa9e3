#pragma once

#include <functional>
#include <map>
#include <string>

#include "scene/scene.h"

namespace descant::test {

/// Counts of what a run has met, by name.
using Tally = std::map<std::string, long long>;

/// Writes a scene to $DIFFERENTIAL_FOLDER/SEED.toml, if that variable is set, so that a failure can be looked at.
void keepScene(const Scene& scene, unsigned seed);

/// Calls `compare` with one seed after another, in an OpenGL context, until it has returned true so many times. It
/// returns false to refuse a scene that would prove nothing. Shaders are hostile for every third seed.
///
/// $DIFFERENTIAL_SEED is the first seed, and $DIFFERENTIAL_SCENES replaces `scenes`. The tally is printed at the end.
void compareSeeded(int scenes, const std::function<bool(unsigned seed, Tally&)>& compare);

}  // namespace descant::test
