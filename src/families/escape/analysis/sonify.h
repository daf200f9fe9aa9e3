#pragma once

#include <stop_token>

#include "math/float_exp.h"
#include "music/orbit_sequence.h"
#include "scene/scene.h"

namespace descant::escape {

/// The part of the chosen point's orbit that becomes music. In a shallow view that is the orbit from its start. In a
/// deep view all orbits share their first thousands of steps, so it is the part that tells them apart:
/// - Outside the set: a short shared opening, then a point each time the region that the view is mapped to has grown by
/// about half. After the escape the orbit's angle goes on doubling, and that ends the phrase.
/// - Inside a minibrot (a small copy of the set): the close returns to 0, which follow the orbit of the matching point
/// of the whole set. If they converge, the last steps of one period follow as a repeating figure.
OrbitSequence orbitSequenceOf(const Scene& scene, const std::stop_token& stop);

/// The radius of the region whose orbits the sequence tells apart, rounded to a power of four; 0 if 0.001 or more.
FloatExp sonificationScale(const Scene& scene);

}  // namespace descant::escape
