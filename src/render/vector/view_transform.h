#pragma once

#include "render/vector/canvas.h"

namespace descant::drawing {

/// A scene's 2D view in doubles, for families that need no more.
struct ViewTransform {
    ViewTransform(const Scene& scene, Size size);

    [[nodiscard]] glm::dvec2 pixelOf(glm::dvec2 point) const { return middle + toPixels * (point - centre); }
    /// The box of the scene's points that holds a region of the picture.
    [[nodiscard]] Region pointsIn(const Region& region) const;
    /// Pixels to a length of 1, by area.
    [[nodiscard]] double scale() const { return std::sqrt(std::abs(glm::determinant(toPixels))); }

    glm::dvec2 centre{};
    glm::dvec2 middle;
    glm::dmat2 toPixels{1};
    std::string warning;  ///< Set if the view is deeper than doubles go. It is then held there.
};

/// The radius in pixels of a line `width` thousandths of the picture's height wide. In a small picture it is wider
/// than that, or it would fade away.
double penRadius(double width, Size size);

}  // namespace descant::drawing
