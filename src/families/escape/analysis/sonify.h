#pragma once

#include <stop_token>

#include "math/float_exp.h"
#include "music/orbit_sequence.h"
#include "scene/scene.h"

namespace descant::escape {

/// What is heard of the chosen point's orbit. In a shallow view that is the orbit from its start. Deep down, all the
/// orbits in view share their first thousands of steps, so it is the part that tells them apart:
/// - Outside the set: a short shared opening, and then a sample each time the view's image has grown by half again.
///   After the escape the orbit's direction goes on doubling, and that ends the phrase.
/// - Inside a minibrot: the close returns to 0, which follow the orbit of the matching point of the whole set.
///   If they come to rest, the last steps of a lap follow as a riff.
OrbitSequence passageOf(const Scene& scene, const std::stop_token& stop);

/// The size of the region whose orbits the passage tells apart, in steps of four; 0 in a shallow view.
FloatExp listeningScale(const Scene& scene);

}  // namespace descant::escape
