#include "families/terrain/heightfield.h"

#include <mutex>

#include "families/terrain/displacement.h"
#include "families/terrain/uniforms.h"
#include "platform/threads.h"

namespace descant::terrain {
namespace {

/// Returns the midpoint of the cubic through four heights. Linear interpolation would leave creases along the grid.
float midpointOf(float before, float first, float second, float after) {
    return (9 * (first + second) - before - after) / 16;
}

std::vector<float> subdivided(const std::vector<float>& heights, std::size_t side, double deviation,
                              std::uint64_t levelSeed) {
    const std::size_t newSide = 2 * side;
    std::vector<float> smooth(newSide * newSide);
    for (std::size_t y = 0; y < side; ++y) {
        const auto at = [&](std::size_t x) { return heights[y * side + (x & (side - 1))]; };
        for (std::size_t x = 0; x < side; ++x) {
            smooth[2 * y * newSide + 2 * x] = at(x);
            smooth[2 * y * newSide + 2 * x + 1] = midpointOf(at(x - 1), at(x), at(x + 1), at(x + 2));
        }
    }
    std::vector<float> result(smooth.size());
    parallelInOrder(newSide, {}, [&](std::size_t y) {
        for (std::size_t x = 0; x < newSide; ++x) {
            const auto at = [&](std::size_t row) { return smooth[(row & (newSide - 1)) * newSide + x]; };
            const double displacement =
                (x | y) % 2 == 0 ? 0 : deviation * normalOf(mixBits(levelSeed, y * newSide + x));
            result[y * newSide + x] = (y % 2 == 0 ? at(y) : midpointOf(at(y - 3), at(y - 1), at(y + 1), at(y + 3))) +
                                      static_cast<float>(displacement);
        }
    });
    return result;
}

Heightfield heightfieldOf(const Scene& scene) {
    const auto refined = [&](std::vector<float> heights, std::size_t side, int firstLevel, int levels) {
        for (int level = firstLevel; level < firstLevel + levels; ++level, side *= 2) {
            // A plane has three new points for each old one, where a line has one.
            const double deviation = 0.7 * displacementAt(level, scene[params::terrainRoughness], levelsOf(scene));
            heights = subdivided(heights, side, deviation,
                                 mixBits(mixBits(seedOf(scene)), static_cast<std::uint64_t>(level)));
        }
        return heights;
    };
    constexpr auto firstSide = static_cast<std::size_t>(Heightfield::period);
    constexpr auto fineCells =
        static_cast<std::size_t>(glsl::fineSide) >> static_cast<unsigned>(Heightfield::fineLevels);
    static_assert(firstSide << static_cast<unsigned>(Heightfield::coarseLevels) == glsl::coarseSide);
    std::vector<float> first(firstSide * firstSide);
    Random random(seedOf(scene), 0);
    for (float& height : first) height = static_cast<float>(normalOf(random.bits()));

    Heightfield heightfield{refined(first, firstSide, 1, Heightfield::coarseLevels),
                            refined(std::vector<float>(fineCells * fineCells), fineCells, Heightfield::coarseLevels + 1,
                                    Heightfield::fineLevels)};
    if (const auto peaks = static_cast<float>(scene[params::terrainPeaks]); peaks > 1e-3) {
        for (float& height : heightfield.coarse) height = (std::exp(peaks * height) - 1) / peaks;
    }
    for (std::size_t at = 0; at < heightfield.coarse.size(); at += 61)
        heightfield.sorted.push_back(heightfield.coarse[at]);
    const auto [lowest, highest] = std::ranges::minmax(heightfield.coarse);
    heightfield.sorted.insert(heightfield.sorted.end(), {lowest, highest});
    std::ranges::sort(heightfield.sorted);
    for (const float height : heightfield.fine)
        heightfield.maxFineHeight = std::max(heightfield.maxFineHeight, std::abs(height));
    return heightfield;
}

}  // namespace

std::shared_ptr<const Heightfield> Heightfield::of(const Scene& scene) {
    using namespace params;
    // The renderer, the collider and the music all ask for the same heightfield in every frame.
    struct Cache {
        std::mutex mutex;
        Value::List inputs;
        std::shared_ptr<const Heightfield> heightfield;
    };
    // The cache is never destroyed, because workers may still use it while the program exits.
    static Cache& last = *new Cache;
    const Value::List inputs{scene[seed], scene[terrainRoughness], scene.value(terrainLevels), scene[terrainPeaks]};
    if (const std::scoped_lock lock(last.mutex); inputs == last.inputs) return last.heightfield;
    auto heightfield = std::make_shared<const Heightfield>(heightfieldOf(scene));
    const std::scoped_lock lock(last.mutex);
    last.inputs = inputs;
    return last.heightfield = std::move(heightfield);
}

double Heightfield::quantile(double fraction) const {
    return sorted[static_cast<std::size_t>(std::lround(fraction * static_cast<double>(sorted.size() - 1)))];
}

}  // namespace descant::terrain
