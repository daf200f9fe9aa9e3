#pragma once

#include <array>
#include <glm/vec4.hpp>
#include <span>

#include "math/random.h"
#include "scene/scene.h"
#include "scene/types/exact.h"

namespace descant::points {

/// a, b, c, d, e and f of a map of the plane.
using ExactMap = std::array<Rational, 6>;

/// Affine maps with the chances of choosing them. Maps that are never chosen are left out.
struct Ifs {
    /// Of a scene of affine maps or of a polygon.
    static Ifs of(const Scene& scene);
    /// Four maps that fill the square from -1 to 1 evenly.
    static Ifs square();
    /// For maps on a line: those of the plane that draw each x against the next.
    [[nodiscard]] Ifs returnMap() const;

    /// Makes the chances proportional to these.
    void weigh(std::span<const double> weights);

    int dimensions = 2;
    std::vector<AffineMap> maps;  ///< Their weights add up to 1.
    std::vector<int> numbers;     ///< Each one's place in the scene's list.
    std::vector<ExactMap> exact;  ///< Unless they are maps of space.
    AliasTable lottery;
};

/// How much a matrix stretches along each of its principal directions, most first.
glm::dvec3 singularValues(const glm::dmat3& matrix);

/// The mean of log2 of how much a step stretches. The chaos game settles if this is negative.
double meanStretch(const Ifs& ifs);

/// Plays the chaos game, with several players for speed.
class ChaosGame {
public:
    /// A point's tint moves towards `towards` at each step of a map, and keeps the share `kept` of what it was.
    struct Shade {
        double towards = 0;
        double kept = 0;
    };
    static constexpr std::size_t players = 8;

    /// `ifs` and `shades`, which has one for each map or none, must outlive it.
    ChaosGame(const Ifs& ifs, std::span<const Shade> shades, Random random, int warmUp);

    /// Takes one step, and gives each player's x, y, z and tint.
    const std::array<glm::dvec4, players>& step();

private:
    const Ifs& ifs_;
    std::span<const Shade> shades_;
    Random random_;
    std::array<glm::dvec4, players> points_{};
};

}  // namespace descant::points
