#pragma once

#include <stop_token>

#include "scene/scene.h"

/// The numbers that a signature is made from.
namespace descant::music {

/// From 0 to 1, and reaching both, unless it is flat.
using Series = std::vector<double>;

/// What differs only by rounding becomes zeros.
Series scaled(std::vector<double> values);
bool isFlat(const Series& series);
/// By means, to so many values.
Series resampled(const Series& series, std::size_t count);
/// Its first values, round again if it has too few.
Series opening(const Series& series, std::size_t count);

/// Whether a key only colours the fractal.
bool isColouring(const Parameter& parameter);
/// With the defaults for all that is not the fractal, its view or its chosen point.
Scene plainScene(const Scene& scene);
bool signsByPicture(const Scene& scene);

/// How far |p| is from its mean, for up to `count` points after the first 100. A short orbit is taken whole.
Series orbitSeries(const Scene& scene, std::size_t count, const std::stop_token& stop);
/// For each stage of the picture, the sum of each column's weights, without empty margins.
std::vector<Series> columnSeries(const Scene& scene, int stages, const std::stop_token& stop);
/// All of its weights, column by column.
Series rasterSeries(const Scene& scene, const std::stop_token& stop);

}  // namespace descant::music
