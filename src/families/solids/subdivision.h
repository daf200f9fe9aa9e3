#pragma once

#include "families/solids/self_similar_solid.h"
#include "families/solids/uniforms.h"
#include "scene/view/camera.h"

namespace descant::solids {

/// Goes down through a self-similar solid to the pieces around the eye, and puts them into the setting's shells. It
/// also sets `finest`. Returns the unit: the camera's distance, unless the solid is much further from the eye than
/// that.
FloatExp descend(Uniforms& setting, const SelfSimilarSolid& lattice, const Camera& camera, double level);

}  // namespace descant::solids
