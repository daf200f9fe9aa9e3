#pragma once

#include "base/files.h"
#include "families/drawing/pen.h"

namespace descant {

/// The picture at this size, as vectors. Detail under a pixel is left out. Returns the picture's warning, if any.
std::string writeSvg(drawing::Artist& artist, const Scene& scene, Size size, AtomicFile& file,
                     const std::stop_token& stop);

}  // namespace descant
