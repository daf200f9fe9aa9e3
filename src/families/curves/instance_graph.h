#pragma once

#include <memory>
#include <stop_token>

#include "families/curves/pose.h"
#include "scene/scene.h"

namespace descant::curves {

/// The pen's colours in one turn of the palette.
inline constexpr double penColours = 16;

struct Ball {
    glm::dvec3 centre{0};
    double radius = -1;  ///< Negative if it holds nothing.
};

/// What has been done to the pen.
struct Style {
    double width = 1;
    double colour = 0;
    bool isColourSet = false;  ///< If not, `colour` is added to what it was.

    [[nodiscard]] Style then(const Style& later) const {
        return {width * later.width, later.colour + (later.isColourSet ? 0 : colour), isColourSet || later.isColourSet};
    }
};

/// One thing that a part does, in the part's own space.
struct Instance {
    static constexpr int line = -1;  ///< From its pose's place, one step ahead.
    static constexpr int gap = -2;   ///< The same with the pen up, kept only as the side of a shape.

    Pose pose;
    Ball ball;
    double scale = 1;  ///< Of the turtle's step.
    Style style;
    double linesBefore = 0;
    int part = line;
    bool isCorner = false;  ///< It belongs to the outline of the shape that is being filled.
};

/// All that a symbol grows into from one generation on, seen by a turtle at the origin with a step of 1.
struct Subtree {
    std::vector<Instance> items;
    std::vector<BigPose> exactPoses;  ///< Of the items, in a figure of big floats.
    Pose end;
    Ball ball;
    int generation = 0;     ///< Of its own words.
    bool isShape = false;   ///< It stood between braces.
    bool isJoined = false;  ///< The turtle begins and ends within its ball.
    bool hasLines = false;

    double lines = 0;       ///< A shape without any counts as one.
    double youngLines = 0;  ///< Those of the last generation.
    double youngLength = 0;
    double area = 0;    ///< Of its shapes, roughly.
    double widest = 0;  ///< Of its styles.
    double girth = 0;   ///< The most of a width times its step.
};

/// An L-system's drawing, unexpanded. A symbol grows the same way wherever it stands in a generation, so one part
/// serves for all of them, and the whole takes room in proportion to its order. Where chance has a say, each place
/// draws one of 256 parts.
struct InstanceGraph {
    /// `depth` is how many bits below its size must be right. Throws InputError; returns null if stopped. Its order
    /// is lowered if its numbers would not fit.
    static std::shared_ptr<const InstanceGraph> of(const Scene& scene, int order, long depth,
                                                   const std::stop_token& stop);
    /// At the scene's own order, and for the whole view. The last is remembered.
    static std::shared_ptr<const InstanceGraph> of(const Scene& scene, const std::stop_token& stop);

    [[nodiscard]] const Subtree& root() const { return parts.back(); }
    [[nodiscard]] const Subtree& partOf(const Instance& item) const {
        return parts[static_cast<std::size_t>(item.part)];
    }
    /// From the turtle's space to the scene's.
    [[nodiscard]] BigPose placing(const Scene& scene) const;
    /// From the lowest colour that the pen draws in to the highest.
    [[nodiscard]] double rangeOfColours() const;

    std::vector<Subtree> parts;  ///< Each comes after those that it holds.
    int order = 0;
    long depth = 0;  ///< What it is good for.
    long bits = 0;
    bool isExact = false;
    bool isCutShort = false;  ///< Its order is lower than was asked for.
    BigFloat unit;            ///< The turtle's length that is 1 in the scene, if its step is "auto".
};

}  // namespace descant::curves
