#include "render/vector/view_transform.h"

#include <fmt/core.h>

namespace descant::drawing {

ViewTransform::ViewTransform(const Scene& scene, Size size) : middle(Region::of(size).high / 2.0) {
    const View view = View::of(scene);
    centre = view.centre.toDoubles();
    const double least = 1e-13 * view.stretch * std::max({1.0, std::abs(centre.x), std::abs(centre.y)});
    if (view.radius < least)
        warning = fmt::format("Precision ends at a radius of {:.0e}, so the picture stays at that", least);
    const double radius = std::max<FloatExp>(view.radius, least).toDouble();
    toPixels = glm::dmat2(1, 0, 0, -1) * glm::inverse(view.shape) * (middle.y / radius);
}

Region ViewTransform::pointsIn(const Region& region) const {
    const glm::dmat2 toPoints = glm::inverse(toPixels);
    const glm::dvec2 halves = (region.high - region.low) / 2.0;
    const glm::dvec2 point = centre + toPoints * (region.low + halves - middle);
    const glm::dvec2 reach = glm::abs(toPoints[0]) * halves.x + glm::abs(toPoints[1]) * halves.y;
    return {point - reach, point + reach};
}

double penRadius(double width, Size size) {
    constexpr double usualHeight = 720;
    const double height = std::max<double>(size.height, std::sqrt(size.height * usualHeight));
    return width * height / 2000;
}

}  // namespace descant::drawing
