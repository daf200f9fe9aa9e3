#pragma once

#include <functional>

#include "scene/scene.h"

/// Views that frame themselves. While `view.fit` is on, the view or the camera follows the fractal's shape.
namespace descant {

namespace params {

extern const Parameter viewFit;

/// A family's own parameters, after the description, the seed, and those of the view and the camera.
std::vector<const Parameter*> withViewAndCamera(const std::vector<const Parameter*>& own);

}  // namespace params

/// Whether the scene is seen through the 3D camera, and not the 2D view.
bool usesCamera(const Scene& scene);
/// Where the view or the camera is, and how much it takes in.
std::vector<const Parameter*> placingKeys(const Scene& scene);

/// A coordinate of a framed view, to a thousandth of its size.
std::string placeText(double coordinate, double size);

/// What placing the view by hand brings with it.
void stopFitting(Scene& scene, const Value& placed);

/// For a scene just read: frames it where `isGiven` denies a key that places the view.
void frameWhereUnset(Scene& scene, const std::function<bool(const Parameter&)>& isGiven);

/// Frames the scene again if `view.fit` is on, and it or the shape is new since `before` while the view is not.
void keepFramed(Scene& scene, const Scene& before);

}  // namespace descant
