#pragma once

#include "families/curves/parameters.h"
#include "families/curves/traverse.h"
#include "render/vector/canvas.h"
#include "render/vector/palette_lookup.h"

namespace descant::curves {

/// Gives a walk its colours and widths, and hands it to a pen. In space it draws from the back to the front.
class StrokeShader final : public TurtleVisitor {
public:
    StrokeShader(const Scene& scene, const InstanceGraph& figure, const Projector& lens, Size size,
                 drawing::Canvas& pen);

    void line(const glm::dvec3& from, const glm::dvec3& to, const SegmentAttributes& traits) override;
    void shape(std::span<const glm::dvec3> corners, const SegmentAttributes& traits) override;
    void speck(const glm::dvec3& centre, double area, const SegmentAttributes& traits) override;
    /// After the walk.
    void finish(const std::stop_token& stop);

private:
    struct End {
        glm::dvec3 place;
        double girth = 0;  ///< A radius, in the lens's space.
        glm::vec3 colour;
    };

    struct Shape {
        std::vector<glm::dvec2> corners;
        glm::vec3 colour;
    };

    /// Strokes are numbered from 0, and shapes count down from -1.
    struct Deferred {
        double distance = 0;
        int number = 0;
    };

    [[nodiscard]] double tintOf(const SegmentAttributes& traits, double share, const glm::dvec3& way) const;
    [[nodiscard]] glm::dvec2 pixelOf(const glm::dvec3& place) const;
    [[nodiscard]] drawing::Stroke strokeOf(const End& from, const End& to, double width) const;
    [[nodiscard]] glm::vec3 faded(const glm::vec3& colour, double z) const;
    void defer(const End& from, const End& to, double width, int halvings);

    const InstanceGraph& figure_;
    const Projector& lens_;
    drawing::Canvas& pen_;
    drawing::PaletteLookup inks_;
    Colouring colouring_;
    double taper_;
    float fill_;
    glm::dvec2 middle_;
    glm::dmat3 axes_;  ///< Of the turtle at its start.
    double fogDepth_;

    std::vector<glm::dvec2> outline_;
    std::vector<drawing::Stroke> strokes_;
    std::vector<Shape> shapes_;
    std::vector<Deferred> deferred_;
};

}  // namespace descant::curves
