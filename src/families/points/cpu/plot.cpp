#include "families/points/cpu/plot.h"

#include "families/points/dynamics/orbit_batch.h"

// Highway compiles this file again for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "families/points/cpu/plot.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace descant::points::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

/// A buffer of points whose bins have been located, and that are about to be counted.
struct Hits {
    static constexpr std::size_t most = 512;

    alignas(64) std::array<std::int32_t, most> cells;
    alignas(64) std::array<std::int32_t, most> tints;

    HWY_INLINE void countOne(std::size_t at, PackedBin* tallies) const {
        tallies[static_cast<std::uint32_t>(cells[at])] +=
            PackedBin{static_cast<std::uint32_t>(tints[at])} << tallyHitBits | 1U;
    }
    HWY_INLINE void count(std::size_t size, PackedBin* tallies) const {
#pragma GCC unroll 4
        for (std::size_t at = 0; at < size; ++at) countOne(at, tallies);
    }
};

/// Projects points to bin indices with SIMD, in floats or in doubles.
template <class Real>
class Aim {
public:
    using Tag = hn::ScalableTag<Real>;
    using WholeTag = hn::Rebind<std::int32_t, Tag>;
    using Vector = hn::Vec<Tag>;

    Aim(const Grid& grid, const Projection& toCells) : grid_(grid), toCells_(toCells) {}

    static HWY_INLINE Vector all(double value) { return hn::Set(Tag(), static_cast<Real>(value)); }

    /// The fast path for 2D points known to land in the first 2^23 bins. `paletteIndex` must be from 0 to 1.
    HWY_INLINE void aimSurely(Vector x, Vector y, Vector tint, Hits& hits, std::size_t at) const {
        const Vector line = hn::Floor(row<false>(1, x, y, y)) - all(grid_.firstRow);
        const Vector cell =
            hn::MulAdd(line, all(static_cast<double>(strideOf(grid_))), hn::Floor(row<false>(0, x, y, y)));
        hn::Store(whole(cell), WholeTag(), &hits.cells[at]);
        hn::Store(whole(tint * all(glsl::tintSteps)), WholeTag(), &hits.tints[at]);
    }

    /// The general path, which checks bounds. Unless `Is3d`, z is ignored and there is no perspective divide.
    template <bool Deep>
    HWY_INLINE void aim(Vector x, Vector y, Vector z, Vector tint, Hits& hits, std::size_t at) const {
        const Vector across = row<Deep>(0, x, y, z);
        const Vector down = row<Deep>(1, x, y, z);
        if constexpr (Deep) {
            const Vector depth = row<Deep>(2, x, y, z);
            const Vector nearness = all(1) / depth;
            land(hn::IfThenElse(depth > all(0), across * nearness, all(-1)), down * nearness, tint, hits, at);
        } else {
            land(across, down, tint, hits, at);
        }
    }

private:
    HWY_INLINE void land(Vector across, Vector down, Vector tint, Hits& hits, std::size_t at) const {
        const auto lands = hn::And(hn::And(across >= all(0), across < all(grid_.whole.width)),
                                   hn::And(down >= all(grid_.firstRow), down < all(grid_.firstRow + grid_.rows)));
        const auto column = whole(hn::IfThenElse(lands, hn::Floor(across), missed_));
        const auto line = whole(hn::IfThenElse(lands, hn::Floor(down) - all(grid_.firstRow), all(grid_.rows)));
        hn::Store(line * hn::Set(WholeTag(), static_cast<std::int32_t>(strideOf(grid_))) + column, WholeTag(),
                  &hits.cells[at]);
        const Vector bounded = hn::IfThenElseZero(tint > all(0), hn::Min(tint, all(1)));
        hn::Store(whole(bounded * all(glsl::tintSteps)), WholeTag(), &hits.tints[at]);
    }

    template <bool Deep>
    [[nodiscard]] HWY_INLINE Vector row(int index, Vector x, Vector y, Vector z) const {
        const auto entry = [&](int column) HWY_ATTR { return hn::Set(Tag(), toCells_[column][index]); };
        const Vector flat = hn::MulAdd(x, entry(0), hn::MulAdd(y, entry(1), entry(3)));
        return Deep ? hn::MulAdd(z, entry(2), flat) : flat;
    }

    /// Rounds a number from 0 to 2^23 to the nearest integer. Adding 2^23 leaves that in a float's mantissa bits.
    static HWY_INLINE hn::Vec<WholeTag> whole(Vector value) {
        const hn::Rebind<float, Tag> floats;
        const auto lift = hn::Set(floats, 0x1p23F);
        if constexpr (std::is_same_v<Real, float>) {
            return hn::BitCast(WholeTag(), hn::Xor(value + lift, lift));
        } else {
            return hn::BitCast(WholeTag(), hn::Xor(hn::DemoteTo(floats, value) + lift, lift));
        }
    }

    Grid grid_;
    glm::mat<4, 3, Real> toCells_;
    Vector missed_ = hn::Iota(Tag(), 0);  ///< Spreads misses over bins, so that their additions do not stall.
};

/// A pool of points of the whole attractor. Each piece plots its own image of a contiguous run of them, which needs no
/// SIMD gathers and touches only one part of the picture at a time.
struct Pool {
    static constexpr std::size_t size = pointsPerGameBatch / 32;

    Pool(const PreparedIfs& game, Random random) {
        const float reach = game.isBoxed ? 1 : HUGE_VALF;  // Pieces wholly in view skip bounds checks.
        ChaosGame players = game.play(random);
        for (std::size_t step = 0; step < size / ChaosGame::players; ++step) {
            std::size_t at = step * ChaosGame::players;
            for (const glm::dvec4& point : players.step()) {
                x[at] = std::min(reach, std::max(-reach, static_cast<float>(point.x)));
                y[at] = std::min(reach, std::max(-reach, static_cast<float>(point.y)));
                z[at] = static_cast<float>(point.z);
                tint[at++] = static_cast<float>(point.w);
            }
        }
    }

    using Row = std::array<float, size + 16>;
    Row x{};
    Row y{};
    Row z{};
    Row tint{};
};

enum class Landing : std::uint8_t { Never, Sure, Unsure, InSpace };

Landing landingOf(const PreparedIfs& game, const Projection& toCells, const Grid& grid) {
    if (game.ifs.dimensions == 3) return Landing::InSpace;
    if (!game.isBoxed) return Landing::Unsure;
    const glm::dvec3 spread = glm::abs(toCells[0]) + glm::abs(toCells[1]) + 1.0;
    const glm::dvec3 low = toCells[3] - spread;
    const glm::dvec3 high = toCells[3] + spread;
    if (high.y < grid.firstRow || low.y > grid.firstRow + grid.rows) return Landing::Never;
    const bool isWithin =
        low.x > 0 && high.x < grid.whole.width && low.y > grid.firstRow && high.y < grid.firstRow + grid.rows;
    return isWithin && (high.y - grid.firstRow + 1) * static_cast<double>(strideOf(grid)) < 0x1p23 ? Landing::Sure
                                                                                                   : Landing::Unsure;
}

/// Plots the batch's slots from `first` up to `end`. Only `wanted` slots of the whole batch are counted.
template <Landing Lands>
HWY_NOINLINE void plotPiece(const Pool& pool, const Aim<float>& given, const SubAttractor& piece, std::size_t first,
                            std::size_t end, std::size_t wanted, PackedBin* tallies) {
    const Aim<float> aim = given;  // A local copy can stay in registers.
    const Aim<float>::Tag tag;
    const auto tint = Aim<float>::all(piece.tint.base);
    const auto inherited = Aim<float>::all(piece.tint.inherited);
    Hits hits;
    while (first < end) {
        const std::size_t from = first % Pool::size;
        const std::size_t size = std::min({end - first, Pool::size - from, Hits::most});
        for (std::size_t at = 0; at < size; at += hn::Lanes(tag)) {
            const auto load = [&](const Pool::Row& row) HWY_ATTR { return hn::LoadU(tag, &row[from + at]); };
            const auto tints = hn::MulAdd(load(pool.tint), inherited, tint);
            if constexpr (Lands == Landing::Sure) {
                aim.aimSurely(load(pool.x), load(pool.y), tints, hits, at);
            } else {
                aim.aim<Lands == Landing::InSpace>(load(pool.x), load(pool.y), load(pool.z), tints, hits, at);
            }
        }
        if (wanted >= pointsPerGameBatch) {
            hits.count(size, tallies);
        } else {
            // A golden ratio stride picks the slots of a partial batch, so that they spread evenly over the pieces.
            constexpr std::size_t goldenStride = 324'027;
            for (std::size_t at = 0; at < size; ++at) {
                if ((first + at) * goldenStride % pointsPerGameBatch < wanted) hits.countOne(at, tallies);
            }
        }
        first += size;
    }
}

template <bool Deep>
HWY_NOINLINE void plotSwarm(OrbitBatch& swarm, const Aim<double>& aim, const Plan& plan, const double* orbitTints,
                            double age, std::size_t size, PackedBin* tallies) {
    const Aim<double>::Tag tag;
    const TintRule& rule = plan.cloud->tintRule;
    const std::array parts{swarm.values(input::placeX), swarm.values(input::placeY), swarm.values(input::placeZ)};
    const double* shades = swarm.values(input::shade);
    const glm::dvec3 origin = plan.lens.origin;
    const auto base = Aim<double>::all(rule.base + rule.perAge * age);
    const auto perShade = Aim<double>::all(rule.perShade);
    Hits hits;
    for (std::size_t at = 0; at < size; at += hn::Lanes(tag)) {
        const auto part = [&](int axis) HWY_ATTR {
            return hn::Load(tag, parts[static_cast<std::size_t>(axis)] + at) - Aim<double>::all(origin[axis]);
        };
        const auto tint = hn::MulAdd(hn::Load(tag, shades + at), perShade, hn::LoadU(tag, orbitTints + at) + base);
        aim.aim<Deep>(part(0), part(1), part(2), tint, hits, at);
    }
    hits.count(size, tallies);
}

}  // namespace

// NOLINTNEXTLINE(misc-use-internal-linkage): HWY_EXPORT takes its address
void plotGame(const PreparedIfs& game, const Plan& plan, const Grid& grid, long long batch, long long count,
              PackedBin* tallies) {
    Random random(plan.seed, static_cast<std::uint64_t>(batch));
    // Each piece gets its fraction of the batch, rounded up or down at random (systematic sampling).
    double passed = random.unit();
    const auto pool = std::make_unique<const Pool>(game, random);
    const auto wanted = static_cast<std::size_t>(count - batch * pointsPerGameBatch);
    std::size_t end = 0;
    for (const SubAttractor& piece : plan.pieces) {
        const std::size_t first = end;
        passed += piece.weight * pointsPerGameBatch;
        end = std::min<std::size_t>(&piece == &plan.pieces.back() ? SIZE_MAX : static_cast<std::size_t>(passed),
                                    pointsPerGameBatch);
        if (first == end) continue;
        const Projection toCells = grid.inCells(piece.projection);
        const Landing landing = landingOf(game, toCells, grid);
        if (landing == Landing::Never) continue;
        auto* plot = landing == Landing::Sure ? plotPiece<Landing::Sure> : plotPiece<Landing::Unsure>;
        (landing == Landing::InSpace ? plotPiece<Landing::InSpace> : plot)(*pool, {grid, toCells}, piece, first, end,
                                                                           wanted, tallies);
    }
}

// NOLINTNEXTLINE(misc-use-internal-linkage): HWY_EXPORT takes its address
void plotOrbits(const Stepper& stepper, const Plan& plan, const Grid& grid, long long batch, long long count,
                PackedBin* tallies, const std::stop_token& stop) {
    const InitialConditions& launch = plan.launch;
    const long long points = std::min(count - batch * pointsPerBatch(plan), pointsPerBatch(plan));
    std::vector<glm::dvec3> starts;
    std::array<double, OrbitBatch::widest> tints{};
    for (auto orbit = static_cast<std::uint64_t>(batch) * OrbitBatch::widest;
         std::ssize(starts) * launch.steps < points; ++orbit) {
        tints[starts.size()] = plan.cloud->tintRule.perOrbit * launch.tintOf(orbit);
        starts.push_back(launch.startOf(orbit));
    }
    const long long stepsOfLast = points - (std::ssize(starts) - 1) * launch.steps;
    const Aim<double> aim(grid, grid.inCells(plan.lens.projection));
    const bool isDeep = glm::dmat3(plan.lens.projection)[2] != glm::dvec3(0);
    OrbitBatch swarm(stepper, starts, mixBits(plan.seed, static_cast<std::uint64_t>(batch)));
    for (long long step = -launch.settle; step < launch.steps; ++step) {
        if (step % 256 == 0 && (stop.stop_requested() || swarm.allAreGone())) return;
        swarm.step();
        if (step < 0) continue;
        const double age = static_cast<double>(step) / static_cast<double>(launch.steps);
        (isDeep ? plotSwarm<true> : plotSwarm<false>)(swarm, aim, plan, tints.data(), age,
                                                      starts.size() - (step < stepsOfLast ? 0 : 1), tallies);
    }
}

}  // namespace descant::points::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace descant::points {

HWY_EXPORT(plotGame);
HWY_EXPORT(plotOrbits);

long long pointsPerBatch(const Plan& plan) {
    return plan.cloud->game ? pointsPerGameBatch : plan.launch.steps * static_cast<long long>(OrbitBatch::widest);
}

void plotBatch(const Plan& plan, const Grid& grid, long long batch, long long count, std::span<PackedBin> tallies,
               const std::stop_token& stop) {
    const Cloud& cloud = *plan.cloud;
    if (cloud.game) {
        HWY_DYNAMIC_DISPATCH(plotGame)(*cloud.game, plan, grid, batch, count, tallies.data());
    } else if (cloud.stepper) {
        HWY_DYNAMIC_DISPATCH(plotOrbits)(*cloud.stepper, plan, grid, batch, count, tallies.data(), stop);
    }
}

}  // namespace descant::points
#endif
