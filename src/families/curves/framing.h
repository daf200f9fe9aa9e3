#pragma once

#include "families/curves/instance_graph.h"
#include "math/box.h"
#include "scene/scene.h"

namespace descant::curves {

/// The bounding box of an L-system's drawing after `transform`, accurate to a thousandth of the drawing's size. `scale`
/// is the largest factor by which `transform` stretches any length.
Box boundsOf(const InstanceGraph& graph, const Pose& transform, double scale);

/// Returns the scene with its view or camera fitted to the whole drawing, or unchanged if its L-system has an error.
Scene framed(const Scene& scene);

}  // namespace descant::curves
