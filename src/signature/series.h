#pragma once

#include <stop_token>

#include "scene/scene.h"

/// Extracts from a scene's orbit or picture the series of numbers that its acoustic signature is made from.
namespace descant::music {

/// Values whose minimum is 0 and whose maximum is 1. A flat series is all zeros.
using Series = std::vector<double>;

/// Scales values to the range 0 to 1. Values that differ only by rounding error become all zeros.
Series normalised(std::vector<double> values);
bool isFlat(const Series& series);
/// Resamples a series to `count` values with a box filter, and normalises the result.
Series resampled(const Series& series, std::size_t count);
/// The first `count` values, normalised. A shorter series is repeated.
Series firstValues(const Series& series, std::size_t count);

/// True if the parameter affects only the colouring of the fractal.
bool isColouring(const Parameter& parameter);
/// A copy of the scene in which all but the fractal, its view and `music.point` is reset to the default.
Scene plainScene(const Scene& scene);
/// True if the scene's family takes its automatic signature from the picture alone, and not from an orbit.
bool usesPictureOnly(const Scene& scene);

/// The absolute deviation of |p| from its mean, for up to `count` orbit points p after the first 100. A short orbit is
/// used from its start.
Series orbitSeries(const Scene& scene, std::size_t count, const std::stop_token& stop);
/// The column sums of the picture's density, without the empty margins, at each of `stages` stages of refinement.
std::vector<Series> columnSeries(const Scene& scene, int stages, const std::stop_token& stop);
/// The density of every pixel of the picture, column by column.
Series rasterSeries(const Scene& scene, const std::stop_token& stop);

}  // namespace descant::music
