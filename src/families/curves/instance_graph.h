#pragma once

#include <memory>
#include <stop_token>

#include "families/curves/pose.h"
#include "scene/scene.h"

/// The compact form of an L-system's drawing. The order is the number of rewrites, and each one makes a generation.
namespace descant::curves {

inline constexpr double penColours = 16;  ///< The number of pen colours in one cycle of the palette.

struct Sphere {
    glm::dvec3 centre{0};
    double radius = -1;  ///< Negative if the sphere is empty.
};

/// The pen's state, relative to an earlier one: a factor for its width, and an offset or a new value for its colour.
struct Style {
    double width = 1;
    double colour = 0;         ///< In pen colours.
    bool isColourSet = false;  ///< If false, `colour` is an offset from the earlier colour.

    [[nodiscard]] Style then(const Style& later) const {
        return {width * later.width, later.colour + (later.isColourSet ? 0 : colour), isColourSet || later.isColourSet};
    }
};

/// One child of a Subtree: a line, a gap or another subtree. Its pose and bounds are in the parent's space.
struct Instance {
    static constexpr int line = -1;  ///< A line from the pose's position to one step ahead.
    static constexpr int gap = -2;   ///< A step with the pen up, stored only as an edge of a filled shape.

    Pose pose;
    Sphere bounds;
    double scale = 1;  ///< The length of the turtle's step here.
    Style style;
    double linesBefore = 0;    ///< The number of lines that the parent draws before this child.
    int subtree = line;        ///< An index into InstanceGraph::subtrees, or `line` or `gap`.
    bool isOnOutline = false;  ///< True if this is part of the outline of a filled shape.
};

/// Everything that one symbol expands to from one generation on, drawn by a turtle at the origin with a step of 1.
struct Subtree {
    std::vector<Instance> instances;
    std::vector<BigPose> bigPoses;  ///< The instances' poses in big floats; empty unless the graph uses them.
    Pose end;                       ///< The turtle's pose after the whole subtree.
    Sphere bounds;
    int generation = 0;         ///< The number of rewrites that led to its own symbols.
    bool isShape = false;       ///< True for a filled shape, written between braces.
    bool endsInBounds = false;  ///< True if the turtle starts and ends within `bounds`.
    bool hasLines = false;

    double lines = 0;           ///< The total number of lines. A shape without lines counts as one.
    double newestLines = 0;     ///< The number of lines that the last generation made.
    double newestLength = 0;    ///< The total length of those lines, in turtle steps.
    double area = 0;            ///< The approximate area of all its filled shapes, in square turtle steps.
    double maxWidth = 0;        ///< The largest Style::width of any line.
    double maxScaledWidth = 0;  ///< The largest product of a line's Style::width and step length.
};

/// An L-system's drawing as a directed acyclic graph of instanced subtrees, so that the string is never expanded. A
/// symbol expands the same way wherever it occurs in a generation, so all occurrences use one Subtree, and memory is
/// proportional to the order. In a stochastic L-system each occurrence picks one of 256 variants.
struct InstanceGraph {
    /// Builds the graph, with positions accurate to 2^-depthBits of the drawing's size. The order is lowered if sizes
    /// or memory would overflow. Throws InputError; returns null if stopped.
    static std::shared_ptr<const InstanceGraph> of(const Scene& scene, int order, long depthBits,
                                                   const std::stop_token& stop);
    /// Builds the graph at the scene's own order, with `depthBits` at least 14. Caches the last one. Thread-safe.
    static std::shared_ptr<const InstanceGraph> of(const Scene& scene, const std::stop_token& stop);

    [[nodiscard]] const Subtree& root() const { return subtrees.back(); }
    [[nodiscard]] const Subtree& subtreeOf(const Instance& instance) const {
        return subtrees[static_cast<std::size_t>(instance.subtree)];
    }
    /// The transform from the turtle's starting frame to scene coordinates.
    [[nodiscard]] BigPose toScene(const Scene& scene) const;
    /// The difference between the highest and the lowest pen colour used.
    [[nodiscard]] double colourRange() const;

    std::vector<Subtree> subtrees;  ///< Children come before their parents, so the root is last.
    int order = 0;
    long depthBits = 0;  ///< Positions are accurate to 2^-depthBits of the drawing's size.
    long bits = 0;       ///< The precision of the big floats.
    bool usesBigFloats = false;
    bool isOrderLowered = false;  ///< True if `order` is lower than was asked for.
    BigFloat unit;                ///< The number of turtle steps in one scene unit, if `curves.step` is "auto".
};

}  // namespace descant::curves
