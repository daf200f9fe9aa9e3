#pragma once

#include "families/solids/self_similar_solid.h"
#include "families/solids/uniforms.h"
#include "scene/view/camera.h"

namespace descant::solids {

/// Subdivides a self-similar solid down to the pieces around the eye, and sets the shells, pieces and `minDetail` of
/// `uniforms`. Returns the length of a shader unit, which is the camera's distance unless the solid is much further
/// from the eye than that.
FloatExp subdivide(Uniforms& uniforms, const SelfSimilarSolid& solid, const Camera& camera, double level);

}  // namespace descant::solids
