#include "render/grid/crops.h"

#include <algorithm>
#include <glm/glm.hpp>

namespace descant {
namespace {

/// The part of a convex polygon where dot(point, outward) <= 1: one step of Sutherland-Hodgman clipping.
std::vector<glm::dvec2> clippedTo(const std::vector<glm::dvec2>& polygon, glm::dvec2 outward) {
    std::vector<glm::dvec2> clipped;
    for (std::size_t at = 0; at < polygon.size(); ++at) {
        const glm::dvec2 from = polygon[at];
        const glm::dvec2 to = polygon[(at + 1) % polygon.size()];
        const double fromExcess = glm::dot(from, outward) - 1;
        const double toExcess = glm::dot(to, outward) - 1;
        if (fromExcess <= 0) clipped.push_back(from);
        if ((fromExcess <= 0) != (toExcess <= 0))
            clipped.push_back(glm::mix(from, to, fromExcess / (fromExcess - toExcess)));
    }
    return clipped;
}

}  // namespace

Crop cropIn(const View& picture, const View& frame) {
    const double scale = std::clamp<FloatExp>(frame.radius / picture.radius, 0x1p-16, 0x1p16).toDouble();
    return {glm::inverse(picture.shape) * frame.shape * scale,
            glm::clamp(picture.screenPointOf(frame.centre), -1e5, 1e5)};
}

View croppedView(const View& view, const Crop& crop) {
    const double scale = scaleOf(crop);
    View cropped{.radius = view.radius * scale, .shape = view.shape * crop.axes / scale, .stretch = view.stretch};
    cropped.place(view.pointAt(crop.centre), {});
    return cropped;
}

Crop inverseOf(const Crop& crop) {
    const glm::dmat2 axes = glm::inverse(crop.axes);
    return {axes, -(axes * crop.centre)};
}

double scaleOf(const Crop& crop) {
    return std::sqrt(std::abs(glm::determinant(crop.axes)));
}

bool isSimilarity(const Crop& crop) {
    return glm::distance(crop.axes[1], {-crop.axes[0].y, crop.axes[0].x}) < 1e-6 * glm::length(crop.axes[0]);
}

Crop wholePicture(Size size) {
    return {{size.aspect(), 0, 0, 1}};
}

double shareInside(const Crop& crop) {
    std::vector<glm::dvec2> polygon{crop({-1, -1}), crop({1, -1}), crop({1, 1}), crop({-1, 1})};
    for (const glm::dvec2 outward : {glm::dvec2(1, 0), {-1, 0}, {0, 1}, {0, -1}}) polygon = clippedTo(polygon, outward);
    double twiceArea = 0;
    for (std::size_t at = 2; at < polygon.size(); ++at)
        twiceArea += glm::determinant(glm::dmat2(polygon[at - 1] - polygon[0], polygon[at] - polygon[0]));
    return std::abs(twiceArea / glm::determinant(crop.axes)) / 8;
}

}  // namespace descant
