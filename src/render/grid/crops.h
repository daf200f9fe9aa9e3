#pragma once

#include "render/renderer.h"

/// Arithmetic on Crops, which are affine maps. With them, nearby views can be compared in doubles at any depth.
namespace descant {

/// The map from the ScreenPoints of `frame` to those of `picture`. For views that are over 16 octaves or 100,000 radii
/// apart it is clamped, so that it stays finite.
Crop cropIn(const View& picture, const View& frame);
/// The view that this crop of `view` shows. The crop may only scale, rotate and move.
View croppedView(const View& view, const Crop& crop);

/// The map that applies `inner` and then `outer`.
inline Crop operator*(const Crop& outer, const Crop& inner) {
    return {outer.axes * inner.axes, outer(inner.centre)};
}
Crop inverseOf(const Crop& crop);
/// The factor by which the map multiplies lengths: the square root of its factor for areas.
double scaleOf(const Crop& crop);
/// True if the map only scales, rotates and moves.
bool isSimilarity(const Crop& crop);

/// The map from the unit square, which here runs from -1 to 1, to the ScreenPoints of a whole picture.
Crop wholePicture(Size size);
/// The fraction of the unit square that `crop` maps to points within the unit square.
double shareInside(const Crop& crop);
/// A share that is this large counts as the whole.
inline constexpr double fullShare = 1 - 1e-6;

}  // namespace descant
