#pragma once

#include <stop_token>

#include "math/size.h"
#include "platform/files.h"
#include "scene/scene.h"

/// A view of the Mandelbrot set, the Burning Ship or the tricorn, for other programs.
namespace descant {

bool isLocation(const Scene& scene);
/// Kalles Fraktaler has the Burning Ship and the tricorn only up to power 5.
bool isKfrLocation(const Scene& scene);

/// These return what they have left out.
std::string writeKfr(const Scene& scene, AtomicFile& file, const std::stop_token& stop);
std::string writeFraktaler(const Scene& scene, Size size, AtomicFile& file, const std::stop_token& stop);

}  // namespace descant
