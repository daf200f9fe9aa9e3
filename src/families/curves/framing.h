#pragma once

#include "families/curves/instance_graph.h"
#include "families/family.h"

namespace descant::curves {

/// Around a figure's image under a map that lengthens nothing by more than `scale`, to a thousandth of its size.
Box boundsOf(const InstanceGraph& figure, const Pose& map, double scale);

/// The scene with all of its figure in view.
Scene framed(const Scene& scene);

}  // namespace descant::curves
