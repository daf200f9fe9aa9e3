#pragma once

#include "platform/files.h"
#include "render/vector/canvas.h"

namespace descant {

/// Writes a scene's vector drawing as an SVG file of `size` pixels, leaving out detail smaller than a pixel. Returns
/// the drawing's warning, or an empty string. The caller commits `file`, unless a stop has left it incomplete.
std::string writeSvg(drawing::VectorSource& source, const Scene& scene, Size size, AtomicFile& file,
                     const std::stop_token& stop);

}  // namespace descant
