#pragma once

#include <array>
#include <glm/vec4.hpp>
#include <span>

#include "math/random.h"
#include "scene/scene.h"
#include "scene/types/exact.h"

/// Iterated function systems (IFS), and the chaos game that draws their attractors.
namespace descant::points {

/// The exact coefficients a to f of the 2D affine map x' = ax + by + e, y' = cx + dy + f.
using ExactMap = std::array<Rational, 6>;

/// An iterated function system: affine maps, each with a probability. Maps that are never chosen are left out.
struct Ifs {
    /// Reads the maps of a scene for which `isAffine` is true.
    static Ifs of(const Scene& scene);
    /// Returns four maps that fill the square from -1 to 1 evenly.
    static Ifs square();
    /// Converts a 1D system to the 2D one that plots each value against the next.
    [[nodiscard]] Ifs returnMap() const;

    /// Sets the maps' probabilities in proportion to `weights`, which has one entry per map and a positive sum.
    void setWeights(std::span<const double> weights);

    int dimensions = 2;             ///< 1, 2 or 3.
    std::vector<AffineMap> maps;    ///< The maps, with weights that add up to 1.
    std::vector<int> sceneIndices;  ///< Each map's index in the scene's list.
    std::vector<ExactMap> exact;    ///< The same maps with exact coefficients. Empty in 3D.
    AliasTable aliasTable;          ///< Draws the index of a map at random, by weight.
};

/// Returns the singular values, largest first: how much the matrix stretches along each principal direction.
glm::dvec3 singularValues(const glm::dmat3& matrix);

/// Estimates the largest Lyapunov exponent, in bits per step. The chaos game converges if it is negative.
double meanLog2Stretch(const Ifs& ifs);

/// The chaos game, which applies randomly chosen maps to a point. It moves several particles at once, for speed.
class ChaosGame {
public:
    /// The effect of one map on a point's palette index t, which becomes target + retained * (t - target).
    struct ColourBlend {
        double target = 0;
        double retained = 0;
    };
    static constexpr std::size_t particleCount = 8;

    /// `ifs` and `blends` must outlive the game. `blends` is empty or has one entry per map. The constructor takes
    /// `warmUp` steps to bring the particles onto the attractor.
    ChaosGame(const Ifs& ifs, std::span<const ColourBlend> blends, Random random, int warmUp);

    /// Takes one step, and returns each particle's x, y, z and palette index.
    const std::array<glm::dvec4, particleCount>& step();

private:
    const Ifs& ifs_;
    std::span<const ColourBlend> blends_;
    Random random_;
    std::array<glm::dvec4, particleCount> points_{};
};

}  // namespace descant::points
