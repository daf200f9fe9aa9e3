#pragma once

#include "families/curves/parameters.h"
#include "families/curves/traverse.h"
#include "render/vector/canvas.h"
#include "render/vector/palette_lookup.h"

namespace descant::curves {

/// A visitor that colours the turtle's lines and shapes, sets their widths and draws them, on the CPU. In 3D it
/// collects them and draws from back to front. The graph, the projector and the canvas must outlive it.
class StrokeShader final : public TurtleVisitor {
public:
    StrokeShader(const Scene& scene, const InstanceGraph& graph, const Projector& projector, Size size,
                 drawing::Canvas& canvas);

    void line(const glm::dvec3& from, const glm::dvec3& to, const SegmentAttributes& attributes) override;
    void shape(std::span<const glm::dvec3> corners, const SegmentAttributes& attributes) override;
    void speck(const glm::dvec3& centre, double area, const SegmentAttributes& attributes) override;
    /// Draws the collected 3D primitives. Call this after the traversal.
    void finish(const std::stop_token& stop);

private:
    struct End {
        glm::dvec3 position;
        double radius = 0;  ///< The line's radius at this end, in view space.
        glm::vec3 colour;
    };

    struct Shape {
        std::vector<glm::dvec2> corners;
        glm::vec3 colour;
    };

    /// A primitive that awaits depth sorting. Indices from 0 up are in `strokes_`, and those from -1 down in `shapes_`.
    struct Deferred {
        double distance = 0;
        int index = 0;
    };

    [[nodiscard]] double paletteIndexOf(const SegmentAttributes& attributes, double fraction,
                                        const glm::dvec3& direction) const;
    [[nodiscard]] glm::dvec2 pixelOf(const glm::dvec3& position) const;
    [[nodiscard]] drawing::Stroke strokeOf(const End& from, const End& to, double width) const;
    [[nodiscard]] glm::vec3 fogged(const glm::vec3& colour, double z) const;
    void defer(const End& from, const End& to, double width, int halvings);

    const InstanceGraph& graph_;
    const Projector& projector_;
    drawing::Canvas& canvas_;
    drawing::PaletteLookup palette_;
    Colouring colouring_;
    double taper_;
    float fill_;
    glm::dvec2 middle_;
    glm::dmat3 axes_;  ///< The turtle's starting axes in view space, divided by their scale.
    double fogDepth_;

    std::vector<glm::dvec2> outline_;
    std::vector<drawing::Stroke> strokes_;
    std::vector<Shape> shapes_;
    std::vector<Deferred> deferred_;
};

}  // namespace descant::curves
