#pragma once

#include "platform/files.h"
#include "render/vector/canvas.h"

namespace descant {

/// The picture at this size, as vectors. Detail under a pixel is left out. Returns the picture's warning, if any.
std::string writeSvg(drawing::VectorSource& artist, const Scene& scene, Size size, AtomicFile& file,
                     const std::stop_token& stop);

}  // namespace descant
