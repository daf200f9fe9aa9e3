#pragma once

#include "families/curves/instance_graph.h"
#include "math/size.h"

namespace descant::curves {

/// The view of an L-system's drawing: its transform to view space, its culling and its level of detail. View space is
/// in pixels from the picture's centre, with x rightwards and y upwards. In 3D the camera is at the origin and looks
/// along -z, and one unit is one pixel at the distance `focal`.
struct Projector {
    /// The projector for the scene's 2D view or 3D camera. `graph.depthBits` should be at least depthBitsOf.
    static Projector of(const Scene& scene, const InstanceGraph& graph, Size size);
    /// An upper bound on log2 of the drawing's size in pixels: the bits of precision that this view needs.
    static long depthBitsOf(const Scene& scene, const InstanceGraph& graph, Size size);
    /// An orthographic projector that culls nothing, with `start` as its `pose`.
    explicit Projector(BigPose start);

    /// Pixels per unit of view space, at the sphere's nearest point to the eye, but no nearer than `nearDistance`.
    [[nodiscard]] double magnification(const Sphere& sphere) const {
        return focal == 0 ? 1 : focal / std::max(-sphere.centre.z - sphere.radius, nearDistance());
    }
    [[nodiscard]] double nearDistance() const { return focal * 1e-3; }  ///< Anything nearer is clipped.
    /// True if any of the sphere may lie within `margin` pixels of the visible rectangle.
    [[nodiscard]] bool isVisible(const Sphere& sphere, double margin) const {
        const auto& [centre, radius] = sphere;
        if (focal == 0) {
            const double padded = radius + margin;
            return centre.x + padded >= low.x && centre.x - padded <= high.x && centre.y + padded >= low.y &&
                   centre.y - padded <= high.y;
        }
        const auto isBeyond = [&](double coordinate, double edge) {
            return coordinate * focal + centre.z * (edge + margin) > radius * (focal + std::abs(edge + margin));
        };
        return centre.z - radius < -nearDistance() && !isBeyond(centre.x, high.x) && !isBeyond(-centre.x, -low.x) &&
               !isBeyond(centre.y, high.y) && !isBeyond(-centre.y, -low.y);
    }

    BigPose pose;               ///< The turtle's starting pose, in view space.
    double scale;               ///< The largest factor by which `pose` stretches any length.
    double focal = 0;           ///< The focal length in pixels; 0 for an orthographic view.
    glm::dvec2 low{-HUGE_VAL};  ///< With `high`, the corners of the visible rectangle, in pixels.
    glm::dvec2 high{HUGE_VAL};
    double lodRadius = 0.5;        ///< Subtrees up to this radius, in pixels, are not expanded.
    double penRadius = 0;          ///< A line's radius in pixels.
    double thickness = 0;          ///< A line's radius in turtle steps, used where that is larger.
    double linesDrawn = HUGE_VAL;  ///< Drawing stops after this many lines, which may be fractional.
};

/// The smallest view radius. Zooming in further leaves the picture at this radius.
inline constexpr double minViewRadius = 1e-130;

}  // namespace descant::curves
