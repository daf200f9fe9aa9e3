#pragma once

#include <optional>
#include <vector>

#include "render/grid/crops.h"

/// The centres of a picture's pixels are points of a square lattice in the fractal's plane. Adding the centre of every
/// square gives the next level: a lattice that is turned by 45 degrees, has twice the density, and contains the first
/// (a quincunx pyramid). Pictures on the levels of one pyramid share samples exactly, however the view moves.
namespace descant {

/// Where in the plane a picture's samples lie.
struct SampleGrid {
    /// The columns of one row that have samples: from `first` up to, but not including, `end`.
    struct Span {
        int first = 0;
        int end = 0;
    };

    View view;  ///< The view of the whole picture.
    Size size;
    Crop region;  ///< Maps the unit square to the ScreenPoints of the part of the picture that may be shown.

    /// The grid of a request for a whole picture, whether or not it is a grid pass.
    static SampleGrid of(const RenderRequest& request);

    /// The pixels that have samples, for each row: those in the region, and enough round it for bilinear filtering.
    [[nodiscard]] std::vector<Span> spans() const;
    /// The map from the ScreenPoints of `window` to the unit square of the region.
    [[nodiscard]] Crop toRegionFrom(const View& window) const;
    /// The fraction of a window with this view and size that lies in the region.
    [[nodiscard]] double coverageOf(const View& window, Size windowSize) const;
    /// The distance between neighbouring samples, in that window's pixels.
    [[nodiscard]] double spacingIn(const View& window, Size windowSize) const;
};

/// The map from a picture's pixel indices, (0, 0) at the centre of its top left pixel, to its ScreenPoints.
Crop pixelCentres(Size size);

/// The map from a pixel's indices to the ScreenPoints of a view, for the lattice that is `levels` finer than `lattice`,
/// or coarser if that is negative. They have the same pixel (0, 0).
Crop latticeAtLevel(const Crop& lattice, int levels);

/// A picture on a lattice, with its place in a view.
struct GridPicture {
    Size size;
    GridPlacement placement;
};

/// The smallest picture with odd sides on `lattice` (a map from pixel indices to a view's ScreenPoints) for which
/// `wanted` (a map from the unit square to those) can be the region.
GridPicture pictureCovering(const Crop& lattice, const Crop& wanted);

/// Finds the pixels of an earlier picture that have the same samples as those of a later one.
struct PixelMap {
    /// The pixel (x, y) lies at (byX * x + byY * y + offset) / 2^shift in the earlier picture's pixel indices.
    glm::ivec2 byX{};
    glm::ivec2 byY{};
    glm::ivec2 offset{};
    int shift = 0;
    /// Converts a gradient by the earlier picture's ScreenPoints to one by the later picture's.
    glm::mat2 gradientMap{1};

    /// Nothing if the grids are not levels of one pyramid, or are too far apart to share much.
    static std::optional<PixelMap> between(const SampleGrid& later, const SampleGrid& earlier);

    /// The earlier pixel, which may be outside its picture. Nothing if this one lies between the earlier pixels.
    [[nodiscard]] std::optional<glm::ivec2> operator()(glm::ivec2 pixel) const {
        const glm::ivec2 scaled = byX * pixel.x + byY * pixel.y + offset;
        if (((scaled.x | scaled.y) & ((1 << shift) - 1)) != 0) return std::nullopt;
        return scaled >> shift;
    }
};

/// A complete picture whose samples a renderer has kept.
struct KeptPicture {
    Scene scene;
    SampleGrid grid;

    /// How a picture of `later`, on `laterGrid`, can reuse the samples. Nothing if it cannot.
    [[nodiscard]] std::optional<PixelMap> mapFrom(const Scene& later, const SampleGrid& laterGrid) const;
};

/// True if grid passes from `next` on could reuse the samples of `complete`.
bool isWorthKeeping(const RenderRequest& complete, const RenderRequest& next);

/// The number of complete pictures that a renderer keeps. One may be drawn ahead of the view while another is shown.
inline constexpr std::size_t keptPictureCount = 2;

}  // namespace descant
