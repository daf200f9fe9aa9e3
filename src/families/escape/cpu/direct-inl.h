// Direct iteration of a built-in formula in doubles, for all of a shallow picture and the last part of deep orbits.
#if defined(DESCANT_DIRECT_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DESCANT_DIRECT_INL_H
#undef DESCANT_DIRECT_INL_H
#else
#define DESCANT_DIRECT_INL_H
#endif

#include "families/escape/cpu/level_queues-inl.h"
#include "families/escape/cpu/orbit_statistics-inl.h"

HWY_BEFORE_NAMESPACE();
namespace descant::escape::HWY_NAMESPACE {

/// The SIMD escape-time loop. Steps run in blocks with no escape test inside. A pixel that overshoots in a block
/// repeats it in shorter blocks, and finally step by step. `Detailed` is as in OrbitStatistics::isDetailed.
template <class Formula, bool Detailed>
class DirectKernel {
public:
    DirectKernel(const Plan& plan, const OrbitStatistics& statistics, LevelQueues& queues)
        : plan_(plan),
          statistics_(statistics),
          formula_(plan),
          queues_(queues),
          stepwise_(queues.stepwise),
          nearZeroQueue_(plan.reference ? &queues.bottomOf(0).waiting : nullptr),
          limit_(static_cast<double>(plan.limit)),
          escapeNorm_(plan.fractal.escapeRadius * plan.fractal.escapeRadius),
          nearZeroNorm_(nearZeroQueue_ == nullptr ? 0 : std::exp2(-40.0 / plan.fractal.formula.power)),
          constant_(plan.constant),
          cFactor_(plan.fractal.julia ? 0 : powerOfTwo(plan.scaleExponent), 0) {}

    /// A kernel that iterates y in place of z. It moves pixels to `stopped` when the transformation no longer holds for
    /// them, or another period would pass the limit.
    DirectKernel(const Plan& plan, const OrbitStatistics& statistics, LevelQueues& queues,
                 const Transformation& transformation, PixelList& stopped)
        : plan_(plan),
          statistics_(statistics),
          formula_(plan),
          queues_(queues),
          stepwise_(queues.transformedStepwise),
          stopped_(&stopped),
          stepLength_(static_cast<double>(transformation.period)),
          limit_(static_cast<double>(plan.limit) - stepLength_),
          escapeNorm_(transformation.radius * transformation.radius),
          constant_(transformation.constant),
          cFactor_(transformation.cFactor) {}

    [[nodiscard]] HWY_INLINE SimdComplex constantOf(const PixelGroup& group) const {
        return timesPlus(group.number<SimdComplex>(field::pixelOffsetRe), broadcast(cFactor_), broadcast(constant_));
    }

    /// Iterates the pixels of `list` until all finish or resume perturbation. It empties `list`, even if stopped.
    void run(PixelList& list, const std::stop_token& stop) {
        PixelList& stepwise = stepwise_;
        const auto finishStepwise = [&]() HWY_ATTR {
            passStepwise<Detailed ? 1 : 3>(stepwise);
            // The pixels that remain were false alarms: they came near the imaginary axis, but not near 0.
            list.compact(maxBatchSize);
            list.appendAlive(stepwise);
            stepwise.clear();
        };
        if (!stepwise.empty()) finishStepwise();
        if (plan_.needsStatistic() || plan_.needsPeriod() || !plan_.escapeIsFinal()) {
            while (!list.empty() && !stop.stop_requested()) passStepwise<1>(list);
        }
        while (!list.empty() && !stop.stop_requested()) {
            // An orbit that has lasted long is likely to last longer, so the blocks grow.
            for (int done = 0; !list.empty() && !stop.stop_requested();) {
                const int steps = std::clamp(done / 96 * blockLength, blockLength, maxBlockLength);
                pass(list, steps, steps == blockLength ? stepwise : queues_.retrying);
                done += steps == maxBlockLength ? 0 : steps;
            }
            while (!queues_.retrying.empty() && !stop.stop_requested()) pass(queues_.retrying, blockLength, stepwise);
            finishStepwise();
            queues_.retrying.clear();
        }
        list.clear();
    }

private:
    static constexpr int blockLength = 16;
    static constexpr int maxBlockLength = 96;
    /// How many independent vectors are stepped together, to hide the eight cycles of latency of each step.
    static constexpr std::size_t vectorCount = Detailed || !Formula::isConformal ? interleaved : maxInterleaved;

    void pass(PixelList& list, int steps, PixelList& retry) {
        list.padEnd();
        queues_.steps += static_cast<std::size_t>(steps) * list.size();
        for (std::size_t index = 0, size = list.size(); index < size; index += vectorCount * lanes) {
            nearZeroQueue_ == nullptr ? runBlock<false>(list, list.groupAt(index), steps, retry)
                                      : runBlock<true>(list, list.groupAt(index), steps, retry);
        }
        list.compact(static_cast<std::size_t>(steps / 2));
    }

    template <std::size_t Vectors>
    void passStepwise(PixelList& list) {
        list.padEnd();
        queues_.steps += static_cast<std::size_t>(stepwiseLength()) * list.size();
        for (std::size_t index = 0, size = list.size(); index < size; index += Vectors * lanes)
            runStepwise<Vectors>(list, list.groupAt(index));
        list.compact();
    }

    [[nodiscard]] int stepwiseLength() const {
        return plan_.needsPeriod() ? 1 : (plan_.needsStatistic() ? 2 : 1) * blockLength;
    }

    [[nodiscard]] HWY_INLINE Tangents<SimdComplex> tangentsOfC() const {
        return {times(broadcast(plan_.axes[0]), broadcast(cFactor_)),
                times(broadcast(plan_.axes[1]), broadcast(cFactor_))};
    }

    /// Runs one block, and moves the pixels that escaped, reached the limit or may have passed near 0 to `retry`, with
    /// their state from before the block. Nearness to 0 is judged by the real part alone, which costs half as much.
    template <bool ChecksNearZero>
    HWY_INLINE void runBlock(PixelList& list, const PixelGroup first, int steps, PixelList& retry) {
        std::array<SimdComplex, vectorCount> z;
        std::array<SimdComplex, vectorCount> c;
        std::array<Real, vectorCount> minAbsRe;
        std::array<Tangents<SimdComplex>, vectorCount> tangents;  // NOLINT(misc-const-correctness): set if Detailed
        const Tangents<SimdComplex> cTangents = tangentsOfC();
#pragma GCC unroll 6
        for (std::size_t k = 0; k < vectorCount; ++k) {
            z[k] = first.after(k * lanes).number<SimdComplex>(field::z);
            c[k] = constantOf(first.after(k * lanes));
            minAbsRe[k] = all(1);
            if constexpr (Detailed) tangents[k] = first.after(k * lanes).tangents<SimdComplex>();
        }
        const Formula formula = formula_;
#pragma GCC unroll 2
        for (int step = 0; step < steps; ++step) {
#pragma GCC unroll 6
            for (std::size_t k = 0; k < vectorCount; ++k) {
                if constexpr (ChecksNearZero) minAbsRe[k] = hn::Min(minAbsRe[k], hn::Abs(z[k].re));
                if constexpr (Detailed) formula.propagate(z[k], cTangents, tangents[k]);
                z[k] = formula.step(z[k], c[k]);
            }
        }
        const Real nearZeroRadius = all(std::sqrt(nearZeroNorm_));
#pragma GCC unroll 6
        for (std::size_t k = 0; k < vectorCount; ++k) {
            const PixelGroup group = first.after(k * lanes);
            const Real count = group.get(field::count) + all(steps * stepLength_);
            const Mask running = hn::And(norm(z[k]) <= all(escapeNorm_), count < all(limit_));
            const Mask fine = ChecksNearZero ? hn::And(running, minAbsRe[k] >= nearZeroRadius) : running;
            if (const Mask failed = without(group.alive(), fine); any(failed)) list.move(group, failed, retry);
            group.setNumber(field::z, z[k]);
            if constexpr (Detailed) group.setTangents(tangents[k]);
            group.set(field::count, count);
            statistics_.finishCycles(list, group, group.alive(), z[k]);
        }
    }

    /// Iterates with a test after every step. A lane that has stopped keeps its values.
    template <std::size_t Vectors>
    HWY_INLINE void runStepwise(PixelList& list, const PixelGroup first) {
        const Formula formula = formula_;
        const Real limit = all(limit_);
        const bool needsDerivatives = Detailed && plan_.needsDerivatives();
        const bool needsStatistic = Detailed && plan_.needsStatistic();
        const Tangents<SimdComplex> cTangents = tangentsOfC();
        std::array<SimdComplex, Vectors> z;
        std::array<SimdComplex, Vectors> c;
        std::array<Real, Vectors> count;
        std::array<Mask, Vectors> running;
        static_assert(Vectors == 1 || !Detailed);
        Tangents<SimdComplex> tangents = needsDerivatives ? first.tangents<SimdComplex>() : cTangents;
        const auto continues = [&](std::size_t k) HWY_ATTR {
            const Real size = norm(z[k]);
            return hn::And(hn::And(running[k], count[k] < limit),
                           hn::And(size <= all(escapeNorm_), size >= all(nearZeroNorm_)));
        };
#pragma GCC unroll 3
        for (std::size_t k = 0; k < Vectors; ++k) {
            const PixelGroup group = first.after(k * lanes);
            z[k] = group.number<SimdComplex>(field::z);
            c[k] = constantOf(group);
            count[k] = group.get(field::count);
            // Measuring a period needs a cycle test at every step, including the one that brought the pixel here.
            if (Detailed && plan_.needsPeriod())
                statistics_.finishCycles(list, group, hn::And(group.alive(), norm(z[k]) <= all(escapeNorm_)), z[k]);
            running[k] = group.alive();
            running[k] = continues(k);
        }
        for (int step = stepwiseLength();
             step > 0 && any(hn::Or(hn::Or(running[0], running[Vectors / 2]), running.back())); --step) {
            if (needsDerivatives) {
                Tangents<SimdComplex> next = tangents;
                formula.propagate(z[0], cTangents, next);
                tangents = {choose(running[0], next.byX, tangents.byX), choose(running[0], next.byY, tangents.byY)};
            }
#pragma GCC unroll 3
            for (std::size_t k = 0; k < Vectors; ++k) {
                z[k] = choose(running[k], formula.step(z[k], c[k]), z[k]);
                count[k] = count[k] + hn::IfThenElseZero(running[k], all(stepLength_));
                if (needsStatistic) {
                    first.set(field::previousStatistic, running[k], first.get(field::statistic));
                    first.set(field::statistic, running[k],
                              statistics_.nextStatistic(first.get(field::statistic), z[k]));
                }
                running[k] = continues(k);
            }
        }
        if (needsDerivatives) first.setTangents(tangents);
#pragma GCC unroll 3
        for (std::size_t k = 0; k < Vectors; ++k) {
            const PixelGroup group = first.after(k * lanes);
            group.setNumber(field::z, z[k]);
            group.set(field::count, count[k]);
            dispatchStopped(list, group, without(group.alive(), running[k]));
            if (any(running[k])) statistics_.finishCycles(list, group, running[k], z[k]);
        }
    }

    /// Finishes the stopped pixels, except that those near 0 rebase to the critical orbit and resume perturbation.
    HWY_INLINE void dispatchStopped(PixelList& list, const PixelGroup& group, Mask stopped) {
        if (stopped_ != nullptr) return list.move(group, stopped, *stopped_);
        const auto z = group.number<SimdComplex>(field::z);
        const Mask nearZero = hn::And(hn::And(stopped, group.get(field::count) < all(limit_)),
                                      norm(z) < all(std::min(nearZeroNorm_, escapeNorm_)));
        if (const Mask ended = without(stopped, nearZero); any(ended)) {
            statistics_.finish(list, group, ended, OrbitStatistics::Outcome::EscapeOrLimit);
        }
        if (any(nearZero)) {
            list.move(group, without(nearZero, statistics_.finishCycles(list, group, nearZero, z)),
                      nearZeroQueue_->at(0));
        }
    }

    const Plan& plan_;
    const OrbitStatistics& statistics_;
    Formula formula_;
    LevelQueues& queues_;
    PixelList& stepwise_;
    /// Takes pixels so near 0 that doubles would lose their offset. Null if shallow.
    PixelQueue* nearZeroQueue_ = nullptr;
    PixelList* stopped_ = nullptr;
    double stepLength_ = 1;  ///< The iterations that one step stands for.
    double limit_;
    double escapeNorm_;
    double nearZeroNorm_ = 0;
    glm::dvec2 constant_;  ///< A pixel's c is this plus `cFactor_` times its offset.
    glm::dvec2 cFactor_;
};

}  // namespace descant::escape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
