#pragma once

#include <span>

#include "gpu/gl/objects.h"
#include "render/grid/sample_grid.h"

namespace descant::ui {

/// A PassTexture is the pixels of a pass, with their place in the plane.
struct PassTexture {
    const gl::Texture* texture = nullptr;
    const SampleGrid* texels = nullptr;   ///< Where the texture lies.
    const SampleGrid* samples = nullptr;  ///< Where the samples lie. It is coarser if they have been resampled.
};

/// A PassLayer is a rendered pass as one frame draws it. A frame is a few layers, from the bottom up.
struct PassLayer {
    /// An Extended layer covers the whole window, even beyond its region's edges. A Clipped one ends at those edges.
    enum class Edges : std::uint8_t { Extended, Clipped };

    PassTexture pass;
    Edges edges = Edges::Extended;
    double opacity = 1;
    bool isComplete = true;  ///< If not, it is transparent where nothing has been drawn yet.
};

/// How far apart a frame's samples are, in the window's pixels.
struct SampleSpacing {
    double mean = 0;    ///< Over the window's area.
    double widest = 0;  ///< At the worst place in the window.
};

/// Measures the layers at points all over the window, its edges included. Layers that are blended count by their
/// opacity, and an incomplete one not at all. Where there are no samples, they count as a window's height apart.
SampleSpacing spacingOf(std::span<const PassLayer> layers, const View& view, Size size);

}  // namespace descant::ui
