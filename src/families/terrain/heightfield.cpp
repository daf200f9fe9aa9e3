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

std::vector<float> halved(const std::vector<float>& heights, std::size_t side, double deviation, std::uint64_t key) {
    const std::size_t wide = 2 * side;
    std::vector<float> smooth(wide * wide);
    for (std::size_t y = 0; y < side; ++y) {
        const auto at = [&](std::size_t x) { return heights[y * side + (x & (side - 1))]; };
        for (std::size_t x = 0; x < side; ++x) {
            smooth[2 * y * wide + 2 * x] = at(x);
            smooth[2 * y * wide + 2 * x + 1] = midpointOf(at(x - 1), at(x), at(x + 1), at(x + 2));
        }
    }
    std::vector<float> result(smooth.size());
    parallelInOrder(wide, {}, [&](std::size_t y) {
        for (std::size_t x = 0; x < wide; ++x) {
            const auto at = [&](std::size_t row) { return smooth[(row & (wide - 1)) * wide + x]; };
            const double moved = (x | y) % 2 == 0 ? 0 : deviation * normalOf(mixBits(key, y * wide + x));
            result[y * wide + x] = (y % 2 == 0 ? at(y) : midpointOf(at(y - 3), at(y - 1), at(y + 1), at(y + 3))) +
                                   static_cast<float>(moved);
        }
    });
    return result;
}

Heightfield landOf(const Scene& scene) {
    const auto refined = [&](std::vector<float> heights, std::size_t side, int firstLevel, int levels) {
        for (int level = firstLevel; level < firstLevel + levels; ++level, side *= 2) {
            // A plane has three new points for each old one, where a line has one.
            const double deviation =
                0.7 * displacementAt(level, scene[params::terrainRoughness].asReal(), levelsOf(scene));
            heights =
                halved(heights, side, deviation, mixBits(mixBits(seedOf(scene)), static_cast<std::uint64_t>(level)));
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

    Heightfield land{refined(first, firstSide, 1, Heightfield::coarseLevels),
                     refined(std::vector<float>(fineCells * fineCells), fineCells, Heightfield::coarseLevels + 1,
                             Heightfield::fineLevels)};
    if (const auto peaks = static_cast<float>(scene[params::terrainPeaks].asReal()); peaks > 1e-3) {
        for (float& height : land.coarse) height = (std::exp(peaks * height) - 1) / peaks;
    }
    for (std::size_t at = 0; at < land.coarse.size(); at += 61) land.sorted.push_back(land.coarse[at]);
    const auto [lowest, highest] = std::ranges::minmax(land.coarse);
    land.sorted.insert(land.sorted.end(), {lowest, highest});
    std::ranges::sort(land.sorted);
    for (const float height : land.fine) land.roughest = std::max(land.roughest, std::abs(height));
    return land;
}

}  // namespace

std::shared_ptr<const Heightfield> Heightfield::of(const Scene& scene) {
    using namespace params;
    // The renderer, the collider and the music all ask for the same heightfield in every frame.
    struct Memory {
        std::mutex mutex;
        Value::List facts;
        std::shared_ptr<const Heightfield> land;
    };
    // The cache is never destroyed, because workers may still use it while the program exits.
    static Memory& last = *new Memory;
    const Value::List facts{scene[seed], scene[terrainRoughness], scene[terrainLevels], scene[terrainPeaks]};
    if (const std::scoped_lock lock(last.mutex); facts == last.facts) return last.land;
    auto land = std::make_shared<const Heightfield>(landOf(scene));
    const std::scoped_lock lock(last.mutex);
    last.facts = facts;
    return last.land = std::move(land);
}

double Heightfield::quantile(double share) const {
    return sorted[static_cast<std::size_t>(std::lround(share * static_cast<double>(sorted.size() - 1)))];
}

}  // namespace descant::terrain
