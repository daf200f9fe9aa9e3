// Direct iteration of a built-in formula in doubles, for all of a shallow picture and the last part of deep orbits.
#if defined(DESCANT_DIRECT_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DESCANT_DIRECT_INL_H
#undef DESCANT_DIRECT_INL_H
#else
#define DESCANT_DIRECT_INL_H
#endif

#include "families/escape/cpu/orbit_statistics-inl.h"
#include "families/escape/cpu/stage_queues-inl.h"

HWY_BEFORE_NAMESPACE();
namespace descant::escape::HWY_NAMESPACE {

/// The SIMD escape-time loop. Steps run in blocks with no escape test inside. A pixel that overshoots in a block
/// repeats it in shorter blocks, and finally step by step. `Detailed` is as in OrbitStatistics::isDetailed.
template <class Formula, bool Detailed>
class DirectKernel {
public:
    DirectKernel(const Plan& plan, const OrbitStatistics& observer, StageQueues& ladder)
        : plan_(plan),
          observer_(observer),
          formula_(plan),
          ladder_(ladder),
          dipped_(plan.reference ? &ladder.bottomOf(0).waiting : nullptr),
          escapeNorm_(plan.fractal.escapeRadius * plan.fractal.escapeRadius),
          dipNorm_(dipped_ == nullptr ? 0 : std::exp2(-40.0 / plan.fractal.formula.power)),
          cScale_(plan.fractal.julia ? 0 : powerOfTwo(plan.scaleExponent)) {}

    /// Iterates the pixels of `list` until all have finished or resumed perturbation.
    void run(PixelList& list, const std::stop_token& stop) {
        PixelList& careful = ladder_.active;
        if (plan_.needsMark() || plan_.look().showsPeriod != 0 || !plan_.escapeIsFinal()) {
            while (!list.empty() && !stop.stop_requested()) passCarefully<1>(list);
        }
        while (!list.empty() && !stop.stop_requested()) {
            // An orbit that has lasted long is likely to last longer, so the blocks grow.
            for (int done = 0; !list.empty() && !stop.stop_requested();) {
                const int steps = std::clamp(done / 96 * blockLength, blockLength, longestBlock);
                pass(list, steps, steps == blockLength ? careful : ladder_.slowed);
                done += steps == longestBlock ? 0 : steps;
            }
            while (!ladder_.slowed.empty() && !stop.stop_requested()) pass(ladder_.slowed, blockLength, careful);
            passCarefully<Detailed ? 1 : 3>(careful);
            // The pixels that remain were false alarms: they came near the imaginary axis, but not near 0.
            list.clear();
            list.appendAlive(careful);
            careful.clear();
            ladder_.slowed.clear();
        }
        list.clear();
    }

private:
    static constexpr int blockLength = 16;
    static constexpr int longestBlock = 96;
    /// How many independent vectors are stepped together, to hide the eight cycles of latency of each step.
    static constexpr std::size_t together = Detailed || !Formula::keepsAngles ? interleaved : mostInterleaved;

    void pass(PixelList& list, int steps, PixelList& tripped) {
        list.seal();
        ladder_.steps += static_cast<std::size_t>(steps) * list.size();
        for (std::size_t index = 0, size = list.size(); index < size; index += together * lanes) {
            dipped_ == nullptr ? runBlock<false>(list, list.slot(index), steps, tripped)
                               : runBlock<true>(list, list.slot(index), steps, tripped);
        }
        list.compact(static_cast<std::size_t>(steps / 2));
    }

    template <std::size_t Vectors>
    void passCarefully(PixelList& list) {
        list.seal();
        ladder_.steps += static_cast<std::size_t>(carefulSteps()) * list.size();
        for (std::size_t index = 0, size = list.size(); index < size; index += Vectors * lanes)
            runCarefully<Vectors>(list, list.slot(index));
        list.compact();
    }

    [[nodiscard]] int carefulSteps() const {
        return plan_.look().showsPeriod != 0 ? 1 : (plan_.needsMark() ? 2 : 1) * blockLength;
    }

    [[nodiscard]] HWY_INLINE SimdComplex constantOf(const Slot& slot) const {
        return {hn::MulAdd(slot.get(field::pointRe), all(cScale_), all(plan_.constant.x)),
                hn::MulAdd(slot.get(field::pointIm), all(cScale_), all(plan_.constant.y))};
    }

    [[nodiscard]] HWY_INLINE Tangents<SimdComplex> constantSlope() const {
        return {broadcast(plan_.axes[0] * cScale_), broadcast(plan_.axes[1] * cScale_)};
    }

    /// Runs one block, and moves the pixels that escaped, reached the limit or may have passed near 0 to `retry`, with
    /// their state from before the block. Nearness to 0 is judged by the real part alone, which costs half as much.
    template <bool WatchesDips>
    HWY_INLINE void runBlock(PixelList& list, const Slot first, int steps, PixelList& tripped) {
        std::array<SimdComplex, together> z;
        std::array<SimdComplex, together> c;
        std::array<Real, together> least;
        std::array<Tangents<SimdComplex>, together> tangents;  // NOLINT(misc-const-correctness): set if Detailed
        const Tangents<SimdComplex> cSlope = constantSlope();
#pragma GCC unroll 6
        for (std::size_t k = 0; k < together; ++k) {
            z[k] = first.after(k * lanes).number<SimdComplex>(field::z);
            c[k] = constantOf(first.after(k * lanes));
            least[k] = all(1);
            if constexpr (Detailed) tangents[k] = first.after(k * lanes).tangents<SimdComplex>();
        }
        const Formula formula = formula_;
#pragma GCC unroll 2
        for (int step = 0; step < steps; ++step) {
#pragma GCC unroll 6
            for (std::size_t k = 0; k < together; ++k) {
                if constexpr (WatchesDips) least[k] = hn::Min(least[k], hn::Abs(z[k].re));
                if constexpr (Detailed) formula.carry(z[k], cSlope, tangents[k]);
                z[k] = formula.step(z[k], c[k]);
            }
        }
        const Real dip = all(std::sqrt(dipNorm_));
#pragma GCC unroll 6
        for (std::size_t k = 0; k < together; ++k) {
            const Slot slot = first.after(k * lanes);
            const Real count = slot.get(field::count) + all(steps);
            const Mask running = hn::And(norm(z[k]) <= all(escapeNorm_), count < all(plan_.look().limit));
            const Mask fine = WatchesDips ? hn::And(running, least[k] >= dip) : running;
            if (const Mask trips = without(slot.alive(), fine); any(trips)) list.move(slot, trips, tripped);
            slot.setNumber(field::z, z[k]);
            if constexpr (Detailed) slot.setTangents(tangents[k]);
            slot.set(field::count, count);
            observer_.finishCycles(list, slot, slot.alive(), z[k]);
        }
    }

    /// Iterates with a test after every step. A lane that has stopped keeps its values.
    template <std::size_t Vectors>
    HWY_INLINE void runCarefully(PixelList& list, const Slot first) {
        const Formula formula = formula_;
        const Real limit = all(plan_.look().limit);
        const bool needsSlope = Detailed && plan_.needsSlope();
        const bool needsMark = Detailed && plan_.needsMark();
        const Tangents<SimdComplex> cSlope = constantSlope();
        std::array<SimdComplex, Vectors> z;
        std::array<SimdComplex, Vectors> c;
        std::array<Real, Vectors> count;
        std::array<Mask, Vectors> running;
        static_assert(Vectors == 1 || !Detailed);
        Tangents<SimdComplex> tangents = needsSlope ? first.tangents<SimdComplex>() : cSlope;
        const auto goesOn = [&](std::size_t k) HWY_ATTR {
            const Real size = norm(z[k]);
            return hn::And(hn::And(running[k], count[k] < limit),
                           hn::And(size <= all(escapeNorm_), size >= all(dipNorm_)));
        };
#pragma GCC unroll 3
        for (std::size_t k = 0; k < Vectors; ++k) {
            const Slot slot = first.after(k * lanes);
            z[k] = slot.number<SimdComplex>(field::z);
            c[k] = constantOf(slot);
            count[k] = slot.get(field::count);
            // Measuring a period needs a cycle test at every step, including the one that brought the pixel here.
            if (Detailed && plan_.look().showsPeriod != 0)
                observer_.finishCycles(list, slot, hn::And(slot.alive(), norm(z[k]) <= all(escapeNorm_)), z[k]);
            running[k] = slot.alive();
            running[k] = goesOn(k);
        }
        for (int step = carefulSteps();
             step > 0 && any(hn::Or(hn::Or(running[0], running[Vectors / 2]), running.back())); --step) {
            if (needsSlope) {
                Tangents<SimdComplex> next = tangents;
                formula.carry(z[0], cSlope, next);
                tangents = {choose(running[0], next.byX, tangents.byX), choose(running[0], next.byY, tangents.byY)};
            }
#pragma GCC unroll 3
            for (std::size_t k = 0; k < Vectors; ++k) {
                z[k] = choose(running[k], formula.step(z[k], c[k]), z[k]);
                count[k] = count[k] + hn::IfThenElseZero(running[k], all(1));
                if (needsMark) {
                    first.set(field::previousMark, running[k], first.get(field::mark));
                    first.set(field::mark, running[k], observer_.nextMark(first.get(field::mark), z[k]));
                }
                running[k] = goesOn(k);
            }
        }
        if (needsSlope) first.setTangents(tangents);
#pragma GCC unroll 3
        for (std::size_t k = 0; k < Vectors; ++k) {
            const Slot slot = first.after(k * lanes);
            slot.setNumber(field::z, z[k]);
            slot.set(field::count, count[k]);
            dispatchStopped(list, slot, without(slot.alive(), running[k]));
            if (any(running[k])) observer_.finishCycles(list, slot, running[k], z[k]);
        }
    }

    /// Finishes the stopped pixels, except that those near 0 rebase to the critical orbit and resume perturbation.
    HWY_INLINE void dispatchStopped(PixelList& list, const Slot& slot, Mask stopped) {
        const auto z = slot.number<SimdComplex>(field::z);
        const Mask dipped = hn::And(hn::And(stopped, slot.get(field::count) < all(plan_.look().limit)),
                                    norm(z) < all(std::min(dipNorm_, escapeNorm_)));
        if (const Mask ended = without(stopped, dipped); any(ended)) {
            observer_.finish(list, slot, ended, OrbitStatistics::Ending::EscapeOrLimit);
        }
        if (any(dipped)) {
            list.move(slot, without(dipped, observer_.finishCycles(list, slot, dipped, z)), dipped_->at(0));
        }
    }

    const Plan& plan_;
    const OrbitStatistics& observer_;
    Formula formula_;
    StageQueues& ladder_;
    PixelQueue* dipped_;  ///< Takes pixels so near 0 that doubles would lose their offset. Null if shallow.
    double escapeNorm_;
    double dipNorm_;
    double cScale_;
};

}  // namespace descant::escape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
