#pragma once

#include "scene/scene.h"

/// Automatic framing. While `view.fit` is on, the view or the camera is refitted whenever the fractal's shape changes.
namespace descant {

namespace params {

extern const ParameterOf<bool> viewFit;

/// Returns the description, seed, view and camera parameters, followed by the family's `own`.
ParameterList withViewAndCamera(const ParameterList& own);

}  // namespace params

/// True if the scene is seen through the 3D camera, and false if through the 2D view.
bool usesCamera(const Scene& scene);
/// The parameters that position the scene's view (centre and radius) or its camera (target and distance).
ParameterList placementParameters(const Scene& scene);

/// Formats a coordinate to about a thousandth of the view's `size`, in the same units. A size not above 0 counts as 1.
std::string framedCoordinateText(double coordinate, double size);

/// Turns `view.fit` off. This is the `onSet` hook of the parameters that position the view or the camera.
void stopFitting(Scene& scene, const Value& placed);

/// Reframes the scene if `view.fit` is on, the view is as in `before`, and the shape or `view.fit` itself has changed.
void keepFramed(Scene& scene, const Scene& before);

}  // namespace descant
