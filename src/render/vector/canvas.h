#pragma once

#include <glm/glm.hpp>
#include <span>
#include <stop_token>

#include "render/renderer.h"

/// Pictures that are made of lines and shapes. Places are in pixels from the top left corner, and colours are linear.
namespace descant::drawing {

/// A line with round ends.
struct Stroke {
    glm::dvec2 from{};
    glm::dvec2 to{};
    double fromRadius = 0;
    double toRadius = 0;
    glm::vec3 fromColour{};
    glm::vec3 toColour = fromColour;
    float relief = 0;  ///< At 1 it is lit as a tube.
};

/// A parallelogram. Those that share a side leave no seam.
struct Quad {
    glm::dvec2 centre{};
    glm::dvec2 across{};  ///< Half of one side, and half of the next.
    glm::dvec2 along{};
    glm::vec3 colour{};
    float opacity = 1;

    [[nodiscard]] std::array<glm::dvec2, 4> corners() const {
        return {centre - across - along, centre + across - along, centre + across + along, centre - across + along};
    }
};

/// A colour, or a blend of two from one place to another.
struct LinearGradient {
    glm::vec3 colour{};
    glm::vec3 farColour = colour;
    glm::dvec2 near{0, 0};
    glm::dvec2 far{0, 1};

    [[nodiscard]] glm::vec3 at(glm::dvec2 place) const {
        const double share = glm::dot(place - near, far - near) / glm::dot(far - near, far - near);
        return glm::mix(colour, farColour, share > 0 ? static_cast<float>(std::min(share, 1.0)) : 0.0F);
    }
};

/// What is drawn later lies on top.
class Canvas {
public:
    Canvas() = default;
    Canvas(const Canvas&) = delete;
    Canvas& operator=(const Canvas&) = delete;
    virtual ~Canvas() = default;

    virtual void stroke(const Stroke& stroke) = 0;
    virtual void patch(const Quad& patch) = 0;
    /// Fills wherever the outline winds around.
    virtual void fill(std::span<const glm::dvec2> corners, const LinearGradient& wash) = 0;
};

/// A part of the picture.
struct Region {
    glm::dvec2 low{};
    glm::dvec2 high{};

    static Region of(Size size) { return {{0, 0}, {size.width, size.height}}; }
    [[nodiscard]] Region grown(double margin) const { return {low - margin, high + margin}; }
    [[nodiscard]] bool touches(glm::dvec2 centre, glm::dvec2 reach) const {
        return centre.x + reach.x >= low.x && centre.x - reach.x <= high.x && centre.y + reach.y >= low.y &&
               centre.y - reach.y <= high.y;
    }
};

/// Draws one family's scenes, on any pen, over `colour.background`. It keeps what the next picture may need again.
class VectorSource {
public:
    VectorSource() = default;
    VectorSource(const VectorSource&) = delete;
    VectorSource& operator=(const VectorSource&) = delete;
    virtual ~VectorSource() = default;

    /// Does the work that is the same for every region, and gives the picture's note and warning. Throws InputError.
    virtual RenderStatus prepare(const Scene& scene, Size size, const std::stop_token& stop) = 0;
    /// Draws at least what touches the region, and the same there whatever the region is.
    virtual void draw(const Region& region, Canvas& pen, const std::stop_token& stop) = 0;
};

/// The part of a stroke that can show in a picture, with numbers small enough for floats.
std::optional<Stroke> clipped(Stroke stroke, Size size);
/// An outline that fills the same within the picture, and keeps near to it.
std::vector<glm::dvec2> clipped(std::span<const glm::dvec2> corners, Size size);

}  // namespace descant::drawing
