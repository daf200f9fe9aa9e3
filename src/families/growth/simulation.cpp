#include "families/growth/simulation.h"

#include <numbers>

#include "families/growth/automata.h"
#include "families/growth/dla.h"
#include "families/growth/seed_strokes.h"
#include "math/random.h"

namespace descant::growth {

std::unique_ptr<Simulation> Simulation::of(const Scene& scene) {
    switch (kindOf(scene)) {
        case Kind::Elementary: return makeElementary(scene);
        case Kind::Life: return makeLife(scene);
        case Kind::Aggregation: break;
    }
    return makeAggregate(scene);
}

glm::ivec2 gridSizeOf(const Scene& scene) {
    const auto side = [&](const Parameter& parameter, int fallback) {
        return scene[parameter].is<long long>() ? static_cast<int>(scene[parameter].asInteger()) : fallback;
    };
    return {side(params::growthWidth, 512), kindOf(scene) == Kind::Elementary ? 1 : side(params::growthHeight, 288)};
}

std::vector<glm::ivec2> initialCellsOf(const Scene& scene) {
    std::vector<glm::ivec2> cells = cellsOf(scene[params::growthSeeds]);
    const CellRect bounds = CellRect::centred(gridSizeOf(scene));
    const Start start = startOf(scene);
    if (start == Start::Point) cells.emplace_back(0, 0);
    if (start == Start::Point || start == Start::Drawn) return cells;

    const bool isAggregate = kindOf(scene) == Kind::Aggregation;
    const double density = scene[params::growthDensity] / (isAggregate ? 1000 : 1);
    // An automaton's ring needs room to grow outwards. In one dimension, a ring is two cells.
    const int radius =
        bounds.size().y == 1 ? bounds.size().x / 6 : std::min(bounds.high.x, bounds.high.y) / (isAggregate ? 1 : 2) - 1;
    const glm::dmat2 lattice = latticeOf(scene);
    Random random(static_cast<std::uint64_t>(scene[params::seed]), 0);
    for (int y = bounds.low.y; y <= bounds.high.y; ++y) {
        for (int x = bounds.low.x; x <= bounds.high.x; ++x) {
            const bool isAlive =
                (start == Start::Line && y == 0) || (start == Start::Random && random.uniform() < density) ||
                (start == Start::Ring && std::abs(glm::length(lattice * glm::dvec2(x, y)) - radius) <= 0.5);
            if (isAlive) cells.emplace_back(x, y);
        }
    }
    return cells;
}

glm::dmat2 latticeOf(const Scene& scene) {
    const bool isHexagonal = kindOf(scene) == Kind::Life && scene[params::growthNeighbours] == 6;
    return isHexagonal ? glm::dmat2(1, 0, 0.5, std::numbers::sqrt3 / 2) : glm::dmat2(1);
}

}  // namespace descant::growth
