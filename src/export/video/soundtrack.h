#pragma once

#include <functional>
#include <stop_token>

#include "music/compose/take.h"

namespace descant::music {

/// The music of a scene as its animation runs, and then runs again. Settings follow it four times a beat, and the orbit
/// and the tempo on each beat. It ends on the first beat for which `goesOn` is false, given the bars and the seconds so
/// far.
Take soundtrackOf(const Scene& scene, const std::function<bool(double bars, double seconds)>& goesOn,
                  const std::stop_token& stop = {});

}  // namespace descant::music
