#pragma once

#include <functional>
#include <stop_token>

#include "music/compose/take.h"

namespace descant::music {

/// Composes a scene's music while its animation plays in a loop. The music settings follow the animation four times a
/// beat, and the orbit and the tempo once a beat. The take ends at the first beat for which `shouldContinue` returns
/// false, given the bars and the seconds so far.
Take soundtrackOf(const Scene& scene, const std::function<bool(double bars, double seconds)>& shouldContinue,
                  const std::stop_token& stop = {});

}  // namespace descant::music
