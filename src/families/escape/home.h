#pragma once

#include "scene/scene.h"

namespace descant::escape {

/// The scene with its view reset to show the whole set. A custom formula's set is sought by a quick trial render; if it
/// is unbounded or not found, or orbits stop by another rule than "large", the view is a fixed one around 0.
Scene home(const Scene& from);

}  // namespace descant::escape
