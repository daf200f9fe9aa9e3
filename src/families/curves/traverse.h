#pragma once

#include <span>

#include "families/curves/projection.h"

namespace descant::curves {

/// What a traversal of an L-system's drawing reports about a line or a shape, along with its position.
struct SegmentAttributes {
    double linesBefore = 0;  ///< The number of lines that the turtle drew earlier.
    double lines = 1;        ///< The lines it stands for: more for a subtree too small to expand; less for part of one.
    Style style;
    double scaledWidth = 0;  ///< The step length times Style::width, in view space.
    int generation = 0;      ///< The number of rewrites that led to it.
    bool isNewest = false;   ///< True if the last generation made it, or any of it.
};

/// A receiver for what the turtle draws. Calls come in drawing order, in the Projector's view space (pixels, y up).
class TurtleVisitor : public Polymorphic {
public:
    virtual void line(const glm::dvec3& from, const glm::dvec3& to, const SegmentAttributes& attributes) = 0;
    virtual void shape(std::span<const glm::dvec3> corners, const SegmentAttributes& attributes) = 0;
    /// Replaces filled shapes that are too small to draw one by one. `area` is in square units of view space.
    virtual void speck(const glm::dvec3& centre, double area, const SegmentAttributes& attributes) = 0;
};

/// Reports the drawing to `visitor`. Only visible subtrees are expanded, and only down to the projector's `lodRadius`.
void traverse(const InstanceGraph& graph, const Projector& projector, TurtleVisitor& visitor,
              const std::stop_token& stop);

/// Estimates quickly whether `traverse` would report at most `maxPrimitives` lines and shapes.
bool fitsBudget(double maxPrimitives, const InstanceGraph& graph, const Projector& projector);

}  // namespace descant::curves
