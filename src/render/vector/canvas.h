#pragma once

#include <glm/glm.hpp>
#include <span>
#include <stop_token>

#include "render/renderer.h"

/// 2D vector drawing. Positions are in pixels from the picture's top left corner, and colours are linear RGB.
namespace descant::drawing {

/// A line segment with round caps. Its radius and colour are interpolated between its ends.
struct Stroke {
    glm::dvec2 from{};
    glm::dvec2 to{};
    double fromRadius = 0;
    double toRadius = 0;
    glm::vec3 fromColour{};
    glm::vec3 toColour = fromColour;
    float relief = 0;  ///< From 0 for a flat colour to 1 for shading as a tube.
};

/// A filled parallelogram. Quads that share a side leave no seam.
struct Quad {
    glm::dvec2 centre{};
    glm::dvec2 across{};  ///< Half of one side.
    glm::dvec2 along{};   ///< Half of the adjacent side.
    glm::vec3 colour{};
    float opacity = 1;

    [[nodiscard]] std::array<glm::dvec2, 4> corners() const {
        return {centre - across - along, centre + across - along, centre + across + along, centre - across + along};
    }
};

/// A fill that blends from `colour` at the position `near` to `farColour` at `far`. By default it is a solid colour.
struct LinearGradient {
    glm::vec3 colour{};
    glm::vec3 farColour = colour;
    glm::dvec2 near{0, 0};
    glm::dvec2 far{0, 1};

    [[nodiscard]] glm::vec3 at(glm::dvec2 position) const {
        const double fraction = glm::dot(position - near, far - near) / glm::dot(far - near, far - near);
        return glm::mix(colour, farColour, fraction > 0 ? static_cast<float>(std::min(fraction, 1.0)) : 0.0F);
    }
};

/// The interface that shapes are drawn to, for rasterising or for SVG. Later shapes lie on top of earlier ones.
class Canvas : public Polymorphic {
public:
    virtual void stroke(const Stroke& stroke) = 0;
    virtual void quad(const Quad& quad) = 0;
    /// Fills a polygon by the nonzero winding rule.
    virtual void fill(std::span<const glm::dvec2> corners, const LinearGradient& gradient) = 0;
};

/// An axis-aligned rectangle.
struct Region {
    glm::dvec2 low{};
    glm::dvec2 high{};

    static Region of(Size size) { return {{0, 0}, {size.width, size.height}}; }
    [[nodiscard]] Region grown(double margin) const { return {low - margin, high + margin}; }
    [[nodiscard]] bool touches(glm::dvec2 centre, glm::dvec2 halfSize) const {
        return centre.x + halfSize.x >= low.x && centre.x - halfSize.x <= high.x && centre.y + halfSize.y >= low.y &&
               centre.y - halfSize.y <= high.y;
    }
};

/// The interface of a family whose pictures are vector drawings. It draws a scene on any Canvas, over
/// `colour.background`, and may cache work for the next picture.
class VectorSource : public Polymorphic {
public:
    /// Does the work that all regions share, before any `draw`. Returns only a note and a warning. Throws InputError.
    virtual RenderStatus prepare(const Scene& scene, Size size, const std::stop_token& stop) = 0;
    /// Draws at least the shapes that touch `region`. What appears at a pixel must not depend on the region.
    virtual void draw(const Region& region, Canvas& canvas, const std::stop_token& stop) = 0;
};

/// Clips a stroke to a picture of this size, so that its numbers suit floats. Returns nothing if none of it shows.
std::optional<Stroke> clipped(Stroke stroke, Size size);
/// Clips a polygon to the picture plus a one-pixel margin (Sutherland-Hodgman). A non-finite one comes back empty.
std::vector<glm::dvec2> clipped(std::span<const glm::dvec2> corners, Size size);

}  // namespace descant::drawing
