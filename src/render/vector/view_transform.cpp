#include "render/vector/view_transform.h"

#include <fmt/core.h>

namespace descant::drawing {

ViewTransform::ViewTransform(const Scene& scene, Size size) : middle(Region::of(size).high / 2.0) {
    const View view = View::of(scene);
    centre = view.centre.toDoubles();
    const double minRadius = 1e-13 * view.stretch * std::max({1.0, std::abs(centre.x), std::abs(centre.y)});
    if (view.radius < minRadius)
        warning = fmt::format("Precision ends at a radius of {:.0e}, so the picture stays at that", minRadius);
    const double radius = std::max<FloatExp>(view.radius, minRadius).toDouble();
    toPixels = glm::dmat2(1, 0, 0, -1) * glm::inverse(view.shape) * (middle.y / radius);
}

Region ViewTransform::pointsIn(const Region& region) const {
    const glm::dmat2 toPoints = glm::inverse(toPixels);
    const glm::dvec2 regionHalfSize = (region.high - region.low) / 2.0;
    const glm::dvec2 point = centre + toPoints * (region.low + regionHalfSize - middle);
    const glm::dvec2 halfSize = glm::abs(toPoints[0]) * regionHalfSize.x + glm::abs(toPoints[1]) * regionHalfSize.y;
    return {point - halfSize, point + halfSize};
}

double strokeRadius(double width, Size size) {
    constexpr double usualHeight = 720;
    const double height = std::max<double>(size.height, std::sqrt(size.height * usualHeight));
    return width * height / 2000;
}

}  // namespace descant::drawing
