#include "families/solids/subdivision.h"

#include <algorithm>
#include <deque>

#include "base/error.h"
#include "families/solids/digits.h"

namespace descant::solids {
namespace {

/// A shell's radius, in piece sizes. A larger radius means more pieces, and a smaller one more levels per piece.
constexpr double shellRadius = 0.25;
/// The radius wanted for the innermost shell, in shader units.
constexpr double innermostRadius = 0.1;
/// The smallest detail that floats resolve, as a fraction of a piece's size, with a margin.
constexpr double floatResolution = 4e-7;

/// The pieces of one level that are near the eye, given by their origins relative to the eye, in piece sizes.
struct Generation {
    long level = 0;
    std::vector<glm::dvec3> origins;
};

/// Returns the last few generations, largest pieces first. They end at `deepest`, or when no piece is near the eye.
std::deque<Generation> generationsAround(const BigPoint& eye, const SelfSimilarSolid& solid, long deepest) {
    const Digits digits(eye, solid.divisions, deepest);
    std::deque<Generation> generations{{0, {-digits.integerPart() - digits.fraction(0)}}};
    // These origins are relative to the corner of the eye's grid cube, so they are exact at any depth.
    std::vector<glm::dvec3> parents{-digits.integerPart()};
    std::vector<glm::dvec3> children;
    for (long level = 1; level <= deepest; ++level) {
        const glm::dvec3 inCube = digits.fraction(level);
        children.clear();
        for (const glm::dvec3& parent : parents) {
            const glm::dvec3 grown = parent * static_cast<double>(solid.divisions) - digits.digit(level - 1);
            for (const glm::dvec3& origin : solid.origins) {
                const glm::dvec3 seen = inCube - grown - origin;
                const bool isNear = glm::dot(seen, seen) < 6 && solid.hullDistance(seen) < shellRadius;
                if (isNear) children.push_back(grown + origin);
            }
        }
        if (children.empty()) break;
        parents.swap(children);
        generations.push_back({level, parents});
        for (glm::dvec3& origin : generations.back().origins) origin -= inCube;
        if (generations.size() > glsl::maxShells) generations.pop_front();
    }
    return generations;
}

}  // namespace

FloatExp subdivide(Uniforms& uniforms, const SelfSimilarSolid& solid, const Camera& camera, double level) {
    const double octavesPerLevel = std::log2(solid.divisions);
    const double wanted = (shellRadius / (camera.distance * innermostRadius)).log2() / octavesPerLevel;
    const auto deepest = static_cast<long>(std::max(std::min(std::ceil(wanted), level), 0.0));
    std::deque<Generation> generations = generationsAround(camera.eye(), solid, deepest);
    std::ranges::reverse(generations);
    const auto sizeOf = [&](const Generation& each) {
        BigFloat size(FloatExp(solid.divisions), 64);
        mpfr_pow_si(size, size, -each.level, MPFR_RNDN);
        return size.toFloatExp();
    };

    // For an eye in empty space, choose the unit as if the target lay on the nearest piece. For an eye too close to a
    // flat face for floats, choose it as if from a distance at which they suffice.
    const Generation& last = generations.front();
    double distance = HUGE_VAL;
    for (const glm::dvec3& origin : last.origins) distance = std::min(distance, solid.hullDistance(-origin));
    if (last.level < deepest) distance = std::max(distance, shellRadius / solid.divisions);
    const FloatExp unit = std::max(camera.distance, sizeOf(last) * std::max(distance, 16 * floatResolution));
    uniforms.minDetail = static_cast<float>((floatResolution * sizeOf(last) / unit).toDouble());

    int count = 0;
    for (const Generation& generation : generations) {
        if (count + std::ssize(generation.origins) > glsl::maxPieces)
            throw RuntimeError("this place has more pieces around it than the shaders have room for");
        for (const glm::dvec3& origin : generation.origins) uniforms.pieces[count++] = {origin, 0};
        const double size = (sizeOf(generation) / unit).toDouble();
        // Level 0 is the whole solid, so its shell is valid at any distance.
        const double radius = generation.level == 0 ? 1e6 * std::max(size, 1.0) : shellRadius * size;
        uniforms.shells[uniforms.shellCount++] = {
            .radius = static_cast<float>(radius),
            .pieceSize = static_cast<float>(size),
            .levelsLeft = static_cast<float>(std::min(level - static_cast<double>(generation.level), 64.0)),
            .endOfPieces = count};
        if (radius * glsl::usableShellFraction > 2 * glsl::farDistance) break;
    }
    return unit;
}

}  // namespace descant::solids
