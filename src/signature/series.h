#pragma once

#include <stop_token>

#include "scene/scene.h"

/// Extracts from a scene's orbit or picture the series of numbers that its acoustic signature, a short tune, is made
/// from. Density is how much of the fractal a pixel holds, at 192 by 108 pixels. Discard a result after a stop request.
namespace descant::music {

/// Values whose minimum is 0 and whose maximum is 1. A flat series is all zeros.
using Series = std::vector<double>;

/// Scales values to 0 to 1, taking NaN and infinity as 0. Values that differ only by rounding error become all zeros.
Series normalised(std::vector<double> values);
bool isFlat(const Series& series);
/// Resamples a series to `count` values with a box filter, and normalises the result.
Series resampled(const Series& series, std::size_t count);
/// The first `count` values, normalised. A shorter series is repeated, and an empty one gives zeros.
Series firstValues(const Series& series, std::size_t count);

/// True if the parameter affects only the colouring of the fractal.
bool isColouring(const Parameter& parameter);
/// A copy of the scene in which all but the fractal, its view and `music.point` is reset to the default.
Scene plainScene(const Scene& scene);
/// True if the scene's family takes its automatic signature from the picture alone, and not from an orbit.
bool usesPictureOnly(const Scene& scene);

/// The absolute deviation of |p| from its mean, normalised, for up to `count` orbit points p after the first 100. An
/// orbit of under 116 points is used from its start.
Series orbitSeries(const Scene& scene, std::size_t count, const std::stop_token& stop);
/// The normalised column sums of the density, without the empty margins, at each of `stages` rising levels of detail.
std::vector<Series> columnSeries(const Scene& scene, int stages, const std::stop_token& stop);
/// The normalised density of every pixel, column by column from the left, each from the top.
Series rasterSeries(const Scene& scene, const std::stop_token& stop);

}  // namespace descant::music
