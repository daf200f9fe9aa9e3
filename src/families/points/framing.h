#pragma once

#include "scene/scene.h"

namespace descant::points {

/// Returns the scene with its view or camera set so that a square picture holds the whole cloud, and `view.fit` on.
Scene framed(const Scene& scene);

}  // namespace descant::points
