#include "render/vector/canvas.h"

#include <algorithm>

namespace descant::drawing {
namespace {

/// Beyond this radius in pixels, floats cannot locate a stroke's edge to a hundredth of a pixel.
constexpr double maxRadius = 1e5;

Stroke partOf(const Stroke& stroke, double first, double last) {
    return {glm::mix(stroke.from, stroke.to, first),
            glm::mix(stroke.from, stroke.to, last),
            std::lerp(stroke.fromRadius, stroke.toRadius, first),
            std::lerp(stroke.fromRadius, stroke.toRadius, last),
            glm::mix(stroke.fromColour, stroke.toColour, static_cast<float>(first)),
            glm::mix(stroke.fromColour, stroke.toColour, static_cast<float>(last)),
            stroke.relief};
}

/// Replaces a very wide stroke by a disc of `maxRadius` whose edge matches the stroke's where that is nearest `middle`.
Stroke narrowed(const Stroke& stroke, glm::dvec2 middle) {
    const glm::dvec2 delta = stroke.to - stroke.from;
    const double fraction =
        std::clamp(glm::dot(middle - stroke.from, delta) / (glm::dot(delta, delta) + 1e-30), 0.0, 1.0);
    Stroke disc = partOf(stroke, fraction, fraction);
    const double distance = glm::distance(disc.from, middle) + 1e-30;
    disc.from = disc.to =
        middle + (disc.from - middle) / distance * std::max(distance - disc.toRadius + maxRadius, 0.0);
    disc.fromRadius = disc.toRadius = maxRadius;
    return disc;
}

/// Clips a polygon to the half-plane where `side * (corner[axis] - limit)` is not negative.
std::vector<glm::dvec2> clipToHalfPlane(const std::vector<glm::dvec2>& corners, int axis, double limit, double side) {
    std::vector<glm::dvec2> kept;
    for (std::size_t at = 0; at < corners.size(); ++at) {
        glm::dvec2 inner = corners[at];
        glm::dvec2 outer = corners[(at + 1) % corners.size()];
        const bool isIn = side * (inner[axis] - limit) >= 0;
        if (isIn) kept.push_back(inner);
        if (isIn == (side * (outer[axis] - limit) >= 0)) continue;
        // Interpolating from the end nearer the limit loses less precision.
        if (std::abs(outer[axis] - limit) < std::abs(inner[axis] - limit)) std::swap(inner, outer);
        kept.push_back(inner + (outer - inner) * ((limit - inner[axis]) / (outer[axis] - inner[axis])));
        kept.back()[axis] = limit;
    }
    return kept;
}

}  // namespace

std::optional<Stroke> clipped(Stroke stroke, Size size) {
    if (std::max(stroke.fromRadius, stroke.toRadius) > maxRadius)
        stroke = narrowed(stroke, Region::of(size).high / 2.0);
    const Region bounds = Region::of(size).grown(std::max(stroke.fromRadius, stroke.toRadius) + 1);
    if (bounds.touches(stroke.from, {}) && bounds.touches(stroke.to, {})) return stroke;
    const glm::dvec2 delta = stroke.to - stroke.from;
    if (!std::isfinite(delta.x + delta.y + bounds.high.x)) return std::nullopt;
    double first = 0;
    double last = 1;
    for (int axis = 0; axis < 2; ++axis) {
        if (delta[axis] == 0 && (stroke.from[axis] < bounds.low[axis] || stroke.from[axis] > bounds.high[axis]))
            return std::nullopt;
        if (delta[axis] == 0) continue;
        const double atLow = (bounds.low[axis] - stroke.from[axis]) / delta[axis];
        const double atHigh = (bounds.high[axis] - stroke.from[axis]) / delta[axis];
        first = std::max(first, std::min(atLow, atHigh));
        last = std::min(last, std::max(atLow, atHigh));
    }
    return first <= last ? std::optional(partOf(stroke, first, last)) : std::nullopt;
}

std::vector<glm::dvec2> clipped(std::span<const glm::dvec2> corners, Size size) {
    const Region bounds = Region::of(size).grown(1);
    std::vector<glm::dvec2> kept(corners.begin(), corners.end());
    if (std::ranges::all_of(kept, [&](glm::dvec2 corner) { return bounds.touches(corner, {}); })) return kept;
    if (!std::ranges::all_of(kept, [](glm::dvec2 corner) { return std::isfinite(corner.x + corner.y); })) return {};
    for (int axis = 0; axis < 2; ++axis)
        kept = clipToHalfPlane(clipToHalfPlane(kept, axis, bounds.low[axis], 1), axis, bounds.high[axis], -1);
    for (glm::dvec2& corner : kept) corner = glm::clamp(corner, bounds.low, bounds.high);
    return kept;
}

}  // namespace descant::drawing
