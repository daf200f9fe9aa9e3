#pragma once

#include "scene/scene.h"

namespace descant::escape {

/// The scene with its view reset to show the whole set. A custom formula's set is located by a quick trial render.
Scene home(const Scene& from);

}  // namespace descant::escape
