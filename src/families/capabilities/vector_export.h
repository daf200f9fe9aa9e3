#pragma once

#include "render/vector/canvas.h"

namespace descant {

/// The capability of being drawn as strokes and filled shapes, and so of being exported as SVG.
struct VectorExport {
    std::unique_ptr<drawing::VectorSource> (&makeSource)();
};

}  // namespace descant
