#pragma once

#include <span>

#include "families/curves/projection.h"

namespace descant::curves {

/// What is known of a line or a shape besides its place.
struct SegmentAttributes {
    double linesBefore = 0;
    double lines = 1;  ///< More if it stands for a part too small to look into.
    Style style;
    double girth = 0;  ///< Its step times its width, in the lens's space.
    int generation = 0;
    bool isYoung = false;
};

/// Is told what the turtle draws, in its order, in the lens's space.
class TurtleVisitor {
public:
    TurtleVisitor() = default;
    TurtleVisitor(const TurtleVisitor&) = delete;
    TurtleVisitor& operator=(const TurtleVisitor&) = delete;
    virtual ~TurtleVisitor() = default;

    virtual void line(const glm::dvec3& from, const glm::dvec3& to, const SegmentAttributes& traits) = 0;
    virtual void shape(std::span<const glm::dvec3> corners, const SegmentAttributes& traits) = 0;
    /// Shapes too small to tell apart.
    virtual void speck(const glm::dvec3& centre, double area, const SegmentAttributes& traits) = 0;
};

/// Expands only what the lens sees, and only down to its finest detail.
void walk(const InstanceGraph& figure, const Projector& lens, TurtleVisitor& witness, const std::stop_token& stop);

/// Whether that would find no more than about so many things. Quick.
bool fitsIn(double things, const InstanceGraph& figure, const Projector& lens);

}  // namespace descant::curves
