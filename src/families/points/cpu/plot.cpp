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
struct HitBuffer {
    static constexpr std::size_t capacity = 512;

    alignas(64) std::array<std::int32_t, capacity> cells;
    alignas(64) std::array<std::int32_t, capacity> paletteIndices;

    HWY_INLINE void countOne(std::size_t at, PackedBin* bins) const {
        bins[static_cast<std::uint32_t>(cells[at])] +=
            PackedBin{static_cast<std::uint32_t>(paletteIndices[at])} << hitCountBits | 1U;
    }
    HWY_INLINE void count(std::size_t size, PackedBin* bins) const {
#pragma GCC unroll 4
        for (std::size_t at = 0; at < size; ++at) countOne(at, bins);
    }
};

/// Projects points to bin indices with SIMD, in floats or in doubles.
template <class Real>
class BinLocator {
public:
    using Tag = hn::ScalableTag<Real>;
    using IntegerTag = hn::Rebind<std::int32_t, Tag>;
    using Vector = hn::Vec<Tag>;

    BinLocator(const Grid& grid, const Projection& toCells) : grid_(grid), toCells_(toCells) {}

    static HWY_INLINE Vector broadcast(double value) { return hn::Set(Tag(), static_cast<Real>(value)); }

    /// The fast path for 2D points known to land in the first 2^23 bins. `paletteIndex` must be from 0 to 1.
    HWY_INLINE void locateInside(Vector x, Vector y, Vector paletteIndex, HitBuffer& hits, std::size_t at) const {
        const Vector line = hn::Floor(row<false>(1, x, y, y)) - broadcast(grid_.firstRow);
        const Vector cell =
            hn::MulAdd(line, broadcast(static_cast<double>(strideOf(grid_))), hn::Floor(row<false>(0, x, y, y)));
        hn::Store(toInteger(cell), IntegerTag(), &hits.cells[at]);
        hn::Store(toInteger(paletteIndex * broadcast(glsl::paletteSteps)), IntegerTag(), &hits.paletteIndices[at]);
    }

    /// The general path, which checks bounds. Unless `Is3d`, z is ignored and there is no perspective divide.
    template <bool Is3d>
    HWY_INLINE void locate(Vector x, Vector y, Vector z, Vector paletteIndex, HitBuffer& hits, std::size_t at) const {
        const Vector across = row<Is3d>(0, x, y, z);
        const Vector down = row<Is3d>(1, x, y, z);
        if constexpr (Is3d) {
            const Vector depth = row<Is3d>(2, x, y, z);
            const Vector inverseDepth = broadcast(1) / depth;
            storeChecked(hn::IfThenElse(depth > broadcast(0), across * inverseDepth, broadcast(-1)),
                         down * inverseDepth, paletteIndex, hits, at);
        } else {
            storeChecked(across, down, paletteIndex, hits, at);
        }
    }

private:
    HWY_INLINE void storeChecked(Vector across, Vector down, Vector paletteIndex, HitBuffer& hits,
                                 std::size_t at) const {
        const auto lands =
            hn::And(hn::And(across >= broadcast(0), across < broadcast(grid_.fullSize.width)),
                    hn::And(down >= broadcast(grid_.firstRow), down < broadcast(grid_.firstRow + grid_.rows)));
        const auto column = toInteger(hn::IfThenElse(lands, hn::Floor(across), missed_));
        const auto line =
            toInteger(hn::IfThenElse(lands, hn::Floor(down) - broadcast(grid_.firstRow), broadcast(grid_.rows)));
        hn::Store(line * hn::Set(IntegerTag(), static_cast<std::int32_t>(strideOf(grid_))) + column, IntegerTag(),
                  &hits.cells[at]);
        const Vector bounded = hn::IfThenElseZero(paletteIndex > broadcast(0), hn::Min(paletteIndex, broadcast(1)));
        hn::Store(toInteger(bounded * broadcast(glsl::paletteSteps)), IntegerTag(), &hits.paletteIndices[at]);
    }

    template <bool Is3d>
    [[nodiscard]] HWY_INLINE Vector row(int index, Vector x, Vector y, Vector z) const {
        const auto entry = [&](int column) HWY_ATTR { return hn::Set(Tag(), toCells_[column][index]); };
        const Vector flat = hn::MulAdd(x, entry(0), hn::MulAdd(y, entry(1), entry(3)));
        return Is3d ? hn::MulAdd(z, entry(2), flat) : flat;
    }

    /// Rounds a number from 0 to 2^23 to the nearest integer. Adding 2^23 leaves that in a float's mantissa bits.
    static HWY_INLINE hn::Vec<IntegerTag> toInteger(Vector value) {
        const hn::Rebind<float, Tag> floats;
        const auto magic = hn::Set(floats, 0x1p23F);
        if constexpr (std::is_same_v<Real, float>) {
            return hn::BitCast(IntegerTag(), hn::Xor(value + magic, magic));
        } else {
            return hn::BitCast(IntegerTag(), hn::Xor(hn::DemoteTo(floats, value) + magic, magic));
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

    Pool(const PreparedIfs& prepared, Random random) {
        const float limit = prepared.fitsUnitBox ? 1 : HUGE_VALF;  // Pieces wholly in view skip bounds checks.
        ChaosGame game = prepared.startGame(random);
        for (std::size_t step = 0; step < size / ChaosGame::particleCount; ++step) {
            std::size_t at = step * ChaosGame::particleCount;
            for (const glm::dvec4& point : game.step()) {
                x[at] = std::min(limit, std::max(-limit, static_cast<float>(point.x)));
                y[at] = std::min(limit, std::max(-limit, static_cast<float>(point.y)));
                z[at] = static_cast<float>(point.z);
                paletteIndex[at++] = static_cast<float>(point.w);
            }
        }
    }

    using Row = std::array<float, size + 16>;
    Row x{};
    Row y{};
    Row z{};
    Row paletteIndex{};
};

enum class Coverage : std::uint8_t { Outside, Inside, Partial, Perspective };

Coverage coverageOf(const PreparedIfs& prepared, const Projection& toCells, const Grid& grid) {
    if (prepared.ifs.dimensions == 3) return Coverage::Perspective;
    if (!prepared.fitsUnitBox) return Coverage::Partial;
    const glm::dvec3 spread = glm::abs(toCells[0]) + glm::abs(toCells[1]) + 1.0;
    const glm::dvec3 low = toCells[3] - spread;
    const glm::dvec3 high = toCells[3] + spread;
    if (high.y < grid.firstRow || low.y > grid.firstRow + grid.rows) return Coverage::Outside;
    const bool isWithin =
        low.x > 0 && high.x < grid.fullSize.width && low.y > grid.firstRow && high.y < grid.firstRow + grid.rows;
    return isWithin && (high.y - grid.firstRow + 1) * static_cast<double>(strideOf(grid)) < 0x1p23 ? Coverage::Inside
                                                                                                   : Coverage::Partial;
}

/// Plots the batch's slots from `first` up to `end`. Only `wanted` slots of the whole batch are counted.
template <Coverage Covers>
HWY_NOINLINE void plotPiece(const Pool& pool, const BinLocator<float>& original, const SubAttractor& piece,
                            std::size_t first, std::size_t end, std::size_t wanted, PackedBin* bins) {
    const BinLocator<float> locator = original;  // A local copy can stay in registers.
    const BinLocator<float>::Tag tag;
    const auto base = BinLocator<float>::broadcast(piece.paletteMap.base);
    const auto inherited = BinLocator<float>::broadcast(piece.paletteMap.inherited);
    HitBuffer hits;
    while (first < end) {
        const std::size_t from = first % Pool::size;
        const std::size_t size = std::min({end - first, Pool::size - from, HitBuffer::capacity});
        for (std::size_t at = 0; at < size; at += hn::Lanes(tag)) {
            const auto load = [&](const Pool::Row& row) HWY_ATTR { return hn::LoadU(tag, &row[from + at]); };
            const auto paletteIndices = hn::MulAdd(load(pool.paletteIndex), inherited, base);
            if constexpr (Covers == Coverage::Inside) {
                locator.locateInside(load(pool.x), load(pool.y), paletteIndices, hits, at);
            } else {
                locator.locate<Covers == Coverage::Perspective>(load(pool.x), load(pool.y), load(pool.z),
                                                                paletteIndices, hits, at);
            }
        }
        if (wanted >= pointsPerGameBatch) {
            hits.count(size, bins);
        } else {
            // A golden ratio stride picks the slots of a partial batch, so that they spread evenly over the pieces.
            constexpr std::size_t goldenStride = 324'027;
            for (std::size_t at = 0; at < size; ++at) {
                if ((first + at) * goldenStride % pointsPerGameBatch < wanted) hits.countOne(at, bins);
            }
        }
        first += size;
    }
}

template <bool Is3d>
HWY_NOINLINE void plotOrbitStep(OrbitBatch& orbits, const BinLocator<double>& locator, const Plan& plan,
                                const double* orbitIndices, double age, std::size_t size, PackedBin* bins) {
    const BinLocator<double>::Tag tag;
    const PaletteRule& rule = plan.cloud->paletteRule;
    const std::array parts{orbits.values(input::positionX), orbits.values(input::positionY),
                           orbits.values(input::positionZ)};
    const double* colourValues = orbits.values(input::colourValue);
    const glm::dvec3 origin = plan.projector.origin;
    const auto base = BinLocator<double>::broadcast(rule.base + rule.perAge * age);
    const auto perValue = BinLocator<double>::broadcast(rule.perValue);
    HitBuffer hits;
    for (std::size_t at = 0; at < size; at += hn::Lanes(tag)) {
        const auto part = [&](int axis) HWY_ATTR {
            return hn::Load(tag, parts[static_cast<std::size_t>(axis)] + at) -
                   BinLocator<double>::broadcast(origin[axis]);
        };
        const auto paletteIndex =
            hn::MulAdd(hn::Load(tag, colourValues + at), perValue, hn::LoadU(tag, orbitIndices + at) + base);
        locator.locate<Is3d>(part(0), part(1), part(2), paletteIndex, hits, at);
    }
    hits.count(size, bins);
}

}  // namespace

// NOLINTNEXTLINE(misc-use-internal-linkage): HWY_EXPORT takes its address
void plotGame(const PreparedIfs& prepared, const Plan& plan, const Grid& grid, long long batch, long long count,
              PackedBin* bins) {
    Random random(plan.seed, static_cast<std::uint64_t>(batch));
    // Each piece gets its fraction of the batch, rounded up or down at random (systematic sampling).
    double cumulative = random.uniform();
    const auto pool = std::make_unique<const Pool>(prepared, random);
    const auto wanted = static_cast<std::size_t>(count - batch * pointsPerGameBatch);
    std::size_t end = 0;
    for (const SubAttractor& piece : plan.pieces) {
        const std::size_t first = end;
        cumulative += piece.weight * pointsPerGameBatch;
        end = std::min<std::size_t>(&piece == &plan.pieces.back() ? SIZE_MAX : static_cast<std::size_t>(cumulative),
                                    pointsPerGameBatch);
        if (first == end) continue;
        const Projection toCells = grid.inCells(piece.projection);
        const Coverage coverage = coverageOf(prepared, toCells, grid);
        if (coverage == Coverage::Outside) continue;
        auto* plot = coverage == Coverage::Inside ? plotPiece<Coverage::Inside> : plotPiece<Coverage::Partial>;
        (coverage == Coverage::Perspective ? plotPiece<Coverage::Perspective> : plot)(*pool, {grid, toCells}, piece,
                                                                                      first, end, wanted, bins);
    }
}

// NOLINTNEXTLINE(misc-use-internal-linkage): HWY_EXPORT takes its address
void plotOrbits(const Stepper& stepper, const Plan& plan, const Grid& grid, long long batch, long long count,
                PackedBin* bins, const std::stop_token& stop) {
    const InitialConditions& conditions = plan.initialConditions;
    const long long points = std::min(count - batch * pointsPerBatch(plan), pointsPerBatch(plan));
    std::vector<glm::dvec3> starts;
    std::array<double, OrbitBatch::maxSize> paletteIndices{};
    for (auto orbit = static_cast<std::uint64_t>(batch) * OrbitBatch::maxSize;
         std::ssize(starts) * conditions.steps < points; ++orbit) {
        paletteIndices[starts.size()] = plan.cloud->paletteRule.perOrbit * conditions.paletteIndexOf(orbit);
        starts.push_back(conditions.startOf(orbit));
    }
    const long long stepsOfLast = points - (std::ssize(starts) - 1) * conditions.steps;
    const BinLocator<double> locator(grid, grid.inCells(plan.projector.projection));
    const bool is3d = glm::dmat3(plan.projector.projection)[2] != glm::dvec3(0);
    OrbitBatch orbits(stepper, starts, mixBits(plan.seed, static_cast<std::uint64_t>(batch)));
    for (long long step = -conditions.warmUp; step < conditions.steps; ++step) {
        if (step % 256 == 0 && (stop.stop_requested() || orbits.allHaveDiverged())) return;
        orbits.step();
        if (step < 0) continue;
        const double age = static_cast<double>(step) / static_cast<double>(conditions.steps);
        (is3d ? plotOrbitStep<true> : plotOrbitStep<false>)(orbits, locator, plan, paletteIndices.data(), age,
                                                            starts.size() - (step < stepsOfLast ? 0 : 1), bins);
    }
}

}  // namespace descant::points::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace descant::points {

HWY_EXPORT(plotGame);
HWY_EXPORT(plotOrbits);

long long pointsPerBatch(const Plan& plan) {
    return plan.cloud->preparedIfs ? pointsPerGameBatch
                                   : plan.initialConditions.steps * static_cast<long long>(OrbitBatch::maxSize);
}

void plotBatch(const Plan& plan, const Grid& grid, long long batch, long long count, std::span<PackedBin> bins,
               const std::stop_token& stop) {
    const Cloud& cloud = *plan.cloud;
    if (cloud.preparedIfs) {
        HWY_DYNAMIC_DISPATCH(plotGame)(*cloud.preparedIfs, plan, grid, batch, count, bins.data());
    } else if (cloud.stepper) {
        HWY_DYNAMIC_DISPATCH(plotOrbits)(*cloud.stepper, plan, grid, batch, count, bins.data(), stop);
    }
}

}  // namespace descant::points
#endif
