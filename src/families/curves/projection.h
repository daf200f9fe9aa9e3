#pragma once

#include "families/curves/instance_graph.h"
#include "math/size.h"

namespace descant::curves {

/// How a figure is looked at. Its space has x rightwards and y upwards from the picture's middle, in pixels. A camera
/// is at its origin and looks along -z, and lengths are pixels at the distance `focal`.
struct Projector {
    /// The scene's view or camera.
    static Projector of(const Scene& scene, const InstanceGraph& figure, Size size);
    /// How many bits below a figure's size its pixels lie, at most.
    static long depthOf(const Scene& scene, const InstanceGraph& figure, Size size);
    /// Takes in everything, without perspective.
    explicit Projector(BigPose given);

    /// Pixels to a length, at the point of a ball that is nearest to the eye.
    [[nodiscard]] double magnification(const Ball& ball) const {
        return focal == 0 ? 1 : focal / std::max(-ball.centre.z - ball.radius, nearest());
    }
    [[nodiscard]] double nearest() const { return focal * 1e-3; }
    /// Whether any of a ball comes within `margin` pixels of the window.
    [[nodiscard]] bool sees(const Ball& ball, double margin) const {
        const auto& [centre, radius] = ball;
        if (focal == 0) {
            const double reach = radius + margin;
            return centre.x + reach >= low.x && centre.x - reach <= high.x && centre.y + reach >= low.y &&
                   centre.y - reach <= high.y;
        }
        const auto isBeyond = [&](double part, double edge) {
            return part * focal + centre.z * (edge + margin) > radius * (focal + std::abs(edge + margin));
        };
        return centre.z - radius < -nearest() && !isBeyond(centre.x, high.x) && !isBeyond(-centre.x, -low.x) &&
               !isBeyond(centre.y, high.y) && !isBeyond(-centre.y, -low.y);
    }

    BigPose pose;      ///< Of the turtle at its start.
    double scale;      ///< The most that it lengthens anything.
    double focal = 0;  ///< 0 without perspective.
    glm::dvec2 low{-HUGE_VAL};
    glm::dvec2 high{HUGE_VAL};
    double finest = 0.5;   ///< A part of this radius is not looked into.
    double pen = 0;        ///< A line's radius, in pixels,
    double thickness = 0;  ///< or in steps.
    double linesDrawn = HUGE_VAL;
};

/// No view is deeper than this.
inline constexpr double leastRadius = 1e-130;

}  // namespace descant::curves
