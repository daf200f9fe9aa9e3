// Direct iteration in doubles: all of a shallow picture, and the last stretch of a deep one's orbits.
#if defined(DESCANT_DIRECT_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DESCANT_DIRECT_INL_H
#undef DESCANT_DIRECT_INL_H
#else
#define DESCANT_DIRECT_INL_H
#endif

#include "families/escape/cpu/ladder-inl.h"
#include "families/escape/cpu/observer-inl.h"

HWY_BEFORE_NAMESPACE();
namespace descant::escape::HWY_NAMESPACE {

/// Steps run in blocks with no test inside. A pixel that went too far in a block takes it again, step by step.
template <class Formula, bool Detailed>
class DirectKernel {
public:
    DirectKernel(const Plan& plan, const Observer& observer, Ladder& ladder)
        : plan_(plan),
          observer_(observer),
          formula_(plan),
          careful_(ladder.active),
          dipped_(plan.reference ? &ladder.bottomOf(0).waiting : nullptr),
          escapeNorm_(plan.fractal.escapeRadius * plan.fractal.escapeRadius),
          dipNorm_(dipped_ == nullptr ? 0 : std::exp2(-40.0 / plan.fractal.formula.power)),
          cScale_(plan.fractal.julia ? 0 : powerOfTwo(plan.scaleExponent)) {}

    /// Empties `list`.
    void run(PixelList& list, const std::stop_token& stop) {
        const bool inBlocks = !plan_.needsMark() && plan_.look().showsPeriod == 0 && plan_.escapeIsFinal();
        while (inBlocks && !list.empty() && !stop.stop_requested()) {
            list.seal();
            for (std::size_t index = 0; index < list.size(); index += interleaved * lanes) {
                if (dipped_ == nullptr) {
                    runBlock<false>(list, index);
                } else {
                    runBlock<true>(list, index);
                }
            }
            list.compact();
        }
        if (inBlocks) std::swap(list, careful_);
        while (!list.empty() && !stop.stop_requested()) {
            list.seal();
            for (std::size_t index = 0; index < list.size(); index += lanes) runCarefully(list, list.slot(index));
            list.compact();
        }
        list.clear();
        careful_.clear();
    }

private:
    static constexpr int blockLength = 16;

    [[nodiscard]] HWY_INLINE Narrow constantOf(const Slot& slot) const {
        return {hn::MulAdd(slot.get(field::pointRe), all(cScale_), all(plan_.constant.x)),
                hn::MulAdd(slot.get(field::pointIm), all(cScale_), all(plan_.constant.y))};
    }

    [[nodiscard]] HWY_INLINE Tangents<Narrow> constantSlope() const {
        return {narrowOf(plan_.axes[0] * cScale_), narrowOf(plan_.axes[1] * cScale_)};
    }

    template <bool WatchesDips>
    HWY_INLINE void runBlock(PixelList& list, std::size_t first) {
        std::array<Narrow, interleaved> z;
        std::array<Narrow, interleaved> c;
        std::array<Real, interleaved> least;
        std::array<Tangents<Narrow>, interleaved> tangents;  // NOLINT(misc-const-correctness): set if Detailed
        const Tangents<Narrow> cSlope = constantSlope();
#pragma GCC unroll 4
        for (std::size_t k = 0; k < interleaved; ++k) {
            z[k] = list.slot(first + k * lanes).number<Narrow>(field::z);
            c[k] = constantOf(list.slot(first + k * lanes));
            least[k] = all(1);
            if constexpr (Detailed) tangents[k] = list.slot(first + k * lanes).tangents<Narrow>();
        }
        const Formula formula = formula_;
        for (int step = 0; step < blockLength; ++step) {
#pragma GCC unroll 4
            for (std::size_t k = 0; k < interleaved; ++k) {
                if constexpr (WatchesDips) least[k] = hn::Min(least[k], norm(z[k]));
                if constexpr (Detailed) formula.carry(z[k], cSlope, tangents[k]);
                z[k] = formula.step(z[k], c[k]);
            }
        }
#pragma GCC unroll 4
        for (std::size_t k = 0; k < interleaved; ++k) {
            const Slot slot = list.slot(first + k * lanes);
            const Real count = slot.get(field::count) + all(blockLength);
            const Mask running = hn::And(norm(z[k]) <= all(escapeNorm_), count < all(plan_.look().limit));
            const Mask fine = WatchesDips ? hn::And(running, least[k] >= all(dipNorm_)) : running;
            if (const Mask tripped = without(slot.alive(), fine); any(tripped)) list.move(slot, tripped, careful_);
            slot.setNumber(field::z, z[k]);
            if constexpr (Detailed) slot.setTangents(tangents[k]);
            slot.set(field::count, count);
            observer_.finishCycles(list, slot, slot.alive(), z[k]);
        }
    }

    HWY_INLINE void runCarefully(PixelList& list, const Slot& slot) {
        const Formula formula = formula_;
        const Narrow c = constantOf(slot);
        const Real limit = all(plan_.look().limit);
        const bool needsSlope = Detailed && plan_.needsSlope();
        const bool needsMark = Detailed && plan_.needsMark();
        const Tangents<Narrow> cSlope = constantSlope();
        auto z = slot.number<Narrow>(field::z);
        Tangents<Narrow> tangents = cSlope;
        if (needsSlope) tangents = slot.tangents<Narrow>();
        Real count = slot.get(field::count);
        // A period needs a look at every step, also the one that brought the pixel here.
        if (plan_.look().showsPeriod != 0)
            observer_.finishCycles(list, slot, hn::And(slot.alive(), norm(z) <= all(escapeNorm_)), z);
        Mask running = slot.alive();
        const int steps = plan_.look().showsPeriod != 0 ? 1 : (needsMark ? 2 : 1) * blockLength;
        for (int step = 0;; ++step) {
            const Real size = norm(z);
            running =
                hn::And(hn::And(running, count < limit), hn::And(size <= all(escapeNorm_), size >= all(dipNorm_)));
            if (step == steps || !any(running)) break;
            if (needsSlope) {
                Tangents<Narrow> next = tangents;
                formula.carry(z, cSlope, next);
                tangents = {choose(running, next.byX, tangents.byX), choose(running, next.byY, tangents.byY)};
            }
            z = choose(running, formula.step(z, c), z);
            count = count + hn::IfThenElseZero(running, all(1));
            if (needsMark) {
                slot.set(field::previousMark, running, slot.get(field::mark));
                slot.set(field::mark, running, observer_.nextMark(slot.get(field::mark), z));
            }
        }
        slot.setNumber(field::z, z);
        slot.set(field::count, count);
        if (needsSlope) slot.setTangents(tangents);
        dispatchStopped(list, slot, without(slot.alive(), running));
        if (any(running)) observer_.finishCycles(list, slot, running, z);
    }

    HWY_INLINE void dispatchStopped(PixelList& list, const Slot& slot, Mask stopped) {
        const auto z = slot.number<Narrow>(field::z);
        const Mask dipped = hn::And(hn::And(stopped, slot.get(field::count) < all(plan_.look().limit)),
                                    norm(z) < all(std::min(dipNorm_, escapeNorm_)));
        if (const Mask ended = without(stopped, dipped); any(ended)) {
            observer_.finish(list, slot, ended, Observer::Ending::EscapeOrLimit);
        }
        if (any(dipped)) {
            slot.set(field::place, hn::Zero(tag));
            list.move(slot, without(dipped, observer_.finishCycles(list, slot, dipped, z)), *dipped_);
        }
    }

    const Plan& plan_;
    const Observer& observer_;
    Formula formula_;
    PixelList& careful_;
    PixelList* dipped_;  ///< For pixels that pass so near 0 that doubles would lose their offset.
    double escapeNorm_;
    double dipNorm_;
    double cScale_;
};

}  // namespace descant::escape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
