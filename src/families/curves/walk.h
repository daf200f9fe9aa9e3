#pragma once

#include <span>

#include "families/curves/lens.h"

namespace descant::curves {

/// What is known of a line or a shape besides its place.
struct Traits {
    double linesBefore = 0;
    double lines = 1;  ///< More if it stands for a part too small to look into.
    Style style;
    double girth = 0;  ///< Its step times its width, in the lens's space.
    int generation = 0;
    bool isYoung = false;
};

/// Is told what the turtle draws, in its order, in the lens's space.
class Witness {
public:
    Witness() = default;
    Witness(const Witness&) = delete;
    Witness& operator=(const Witness&) = delete;
    virtual ~Witness() = default;

    virtual void line(const glm::dvec3& from, const glm::dvec3& to, const Traits& traits) = 0;
    virtual void shape(std::span<const glm::dvec3> corners, const Traits& traits) = 0;
    /// Shapes too small to tell apart.
    virtual void speck(const glm::dvec3& centre, double area, const Traits& traits) = 0;
};

/// Expands only what the lens sees, and only down to its finest detail.
void walk(const Figure& figure, const Lens& lens, Witness& witness, const std::stop_token& stop);

/// Whether that would find no more than about so many things. Quick.
bool fitsIn(double things, const Figure& figure, const Lens& lens);

}  // namespace descant::curves
