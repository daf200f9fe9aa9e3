#pragma once

#include <stop_token>

#include "math/size.h"
#include "platform/files.h"
#include "scene/scene.h"

/// These functions save a view as a location file for Kalles Fraktaler (.kfr) or Fraktaler 3 (.f3.toml).
namespace descant {

/// True if the scene is the built-in Mandelbrot set, Burning Ship or tricorn, and not a Julia set.
bool isLocation(const Scene& scene);
/// Like `isLocation`, but Kalles Fraktaler has the Burning Ship and the tricorn only up to power 5.
bool isKfrLocation(const Scene& scene);

/// These need a scene that passes its test above, and return a notice of what is left out. The caller commits `file`.
std::string writeKfr(const Scene& scene, AtomicFile& file, const std::stop_token& stop);
std::string writeFraktaler(const Scene& scene, Size size, AtomicFile& file, const std::stop_token& stop);

}  // namespace descant
