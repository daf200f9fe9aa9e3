#pragma once

#include "render/vector/canvas.h"

namespace descant::drawing {

/// The map from a scene's 2D plane to pixels from the picture's top left, in doubles, for families that need no more.
struct ViewTransform {
    ViewTransform(const Scene& scene, Size size);

    [[nodiscard]] glm::dvec2 pixelOf(glm::dvec2 point) const { return middle + toPixels * (point - centre); }
    /// The bounding box, in the scene's plane, of a region of the picture.
    [[nodiscard]] Region pointsIn(const Region& region) const;
    /// Pixels per scene unit. If the view is stretched, this is the geometric mean of both directions.
    [[nodiscard]] double scale() const { return std::sqrt(std::abs(glm::determinant(toPixels))); }

    glm::dvec2 centre{};  ///< The view's centre, in the scene's plane.
    glm::dvec2 middle;    ///< The picture's centre, in pixels.
    glm::dmat2 toPixels{1};
    std::string warning;  ///< Set if the zoom is too deep for doubles, in which case the radius is clamped.
};

/// The radius in pixels of a line whose `width` is in thousandths of the picture's height. So that lines do not fade
/// away, a height under 720 pixels counts as the geometric mean of that height and 720.
double strokeRadius(double width, Size size);

}  // namespace descant::drawing
