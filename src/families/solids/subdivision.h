#pragma once

#include "families/solids/self_similar_solid.h"
#include "families/solids/uniforms.h"
#include "scene/view/camera.h"

namespace descant::solids {

/// Subdivides a self-similar solid, at most `level` times (infinity for no limit), into the small copies around the
/// eye. Sets `pieces` (the copies), `shells` (their lists by size) and `minDetail` of `uniforms`, whose `shellCount`
/// must be 0. Returns the shaders' unit of length in scene units, which is the camera's distance unless the solid is
/// much further away or floats cannot resolve it. Throws RuntimeError if the copies do not fit in `uniforms`.
FloatExp subdivide(Uniforms& uniforms, const SelfSimilarSolid& solid, const Camera& camera, double level);

}  // namespace descant::solids
