// Direct iteration of a custom formula, for all of a shallow picture and for the last part of each deep orbit.
#if defined(DESCANT_CUSTOM_DIRECT_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DESCANT_CUSTOM_DIRECT_INL_H
#undef DESCANT_CUSTOM_DIRECT_INL_H
#else
#define DESCANT_CUSTOM_DIRECT_INL_H
#endif

#include "families/escape/cpu/level_queues-inl.h"
#include "families/escape/cpu/orbit_statistics-inl.h"
#include "formula/backends/simd_interpreter.h"

HWY_BEFORE_NAMESPACE();
namespace descant::escape::HWY_NAMESPACE {

/// Runs pixels through the SIMD interpreter a chunk at a time, in blocks of steps, and compacts the list in between.
class CustomDirectKernel {
public:
    CustomDirectKernel(const Plan& plan, const OrbitStatistics& statistics, LevelQueues& queues)
        : plan_(plan),
          statistics_(statistics),
          queues_(queues),
          list_(queues.active),
          interpreter_(*plan.direct->code, plan.direct->constants),
          phaseCount_(plan.fractal.formula.phaseCount()),
          stateCount_(static_cast<int>(plan.direct->code->stateCount)),
          cScale_(plan.fractal.julia ? 0 : powerOfTwo(plan.scaleExponent)) {
        const auto fill = [&](int input, glm::dvec2 value) {
            std::fill_n(interpreter_.current(input).re, chunkSize, value.x);
            std::fill_n(interpreter_.current(input).im, chunkSize, value.y);
        };
        fill(input::cByX, plan.axes[0] * cScale_);
        fill(input::cByY, plan.axes[1] * cScale_);
        fill(input::axisRatio, plan.axisRatio());
    }

    /// Empties `waiting`, iterating its pixels until they finish or resume perturbation. Pixels whose turn it is for
    /// the same one of the formula's steps (the same phase) run together.
    void run(PixelList& waiting, const std::stop_token& stop) {
        waiting.padEnd();
        for (std::size_t phase = 0; phase < phaseCount_ && !waiting.empty(); ++phase) {
            for (std::size_t index = 0; index < waiting.size(); index += lanes) {
                const PixelGroup group = waiting.groupAt(index);
                const Real since = group.get(field::count) - all(static_cast<double>(phase));
                waiting.move(group, hn::And(group.alive(), statistics_.isSamePhase(since)), list_);
            }
            for (std::size_t done = 0; !list_.empty() && !stop.stop_requested();) {
                // Short blocks waste little on the many pixels that stop early.
                const std::size_t steps =
                    (std::clamp<std::size_t>(done / 4, 4, 48) + phaseCount_ - 1) / phaseCount_ * phaseCount_;
                list_.padEnd();
                queues_.steps += steps * list_.size();
                for (first_ = 0; first_ < list_.size(); first_ += chunkSize) runChunk(done == 0, phase, steps);
                list_.compact();
                done += steps;
            }
            list_.clear();
        }
        waiting.clear();
    }

private:
    static constexpr std::size_t chunkSize = formula::SimdInterpreter::width;
    using Column = formula::SimdInterpreter::ComplexRows;

    /// The two fields that store the real and imaginary parts of each state input.
    static constexpr std::array<std::array<std::size_t, 2>, 5> fieldsOf{{{field::z, field::z + 1},
                                                                         {field::testNorm, field::testNorm},
                                                                         {field::gradientX, field::gradientY},
                                                                         {field::byX, field::byX + 1},
                                                                         {field::byY, field::byY + 1}}};

    static HWY_INLINE SimdComplex numberAt(Column column, std::size_t at) {
        return {hn::Load(tag, column.re + at), hn::Load(tag, column.im + at)};
    }

    /// Copies the current chunk into the interpreter. Returns the highest iteration count in it.
    HWY_INLINE double load() {
        size_ = std::min(chunkSize, list_.size() - first_);
        for (int input = 0; input < stateCount_; ++input) {
            const auto [re, im] = fieldsOf[static_cast<std::size_t>(input)];
            std::copy_n(&list_.at(re, first_), size_, interpreter_.current(input).re);
            if (im != re) std::copy_n(&list_.at(im, first_), size_, interpreter_.current(input).im);
        }
        const Column c = interpreter_.current(input::c);
        Real highest = hn::Zero(tag);
        for (std::size_t at = 0; at < size_; at += lanes) {
            const PixelGroup group = list_.groupAt(first_ + at);
            hn::Store(hn::MulAdd(group.get(field::pixelOffsetRe), all(cScale_), all(plan_.constant.x)), tag, c.re + at);
            hn::Store(hn::MulAdd(group.get(field::pixelOffsetIm), all(cScale_), all(plan_.constant.y)), tag, c.im + at);
            highest = hn::Max(highest, hn::IfThenElseZero(group.alive(), group.get(field::count)));
        }
        interpreter_.begin(size_);
        return hn::GetLane(hn::MaxOfLanes(tag, highest));
    }

    HWY_INLINE void store(std::size_t pendingSteps) {
        for (int input = 0; input < stateCount_; ++input) {
            const auto [re, im] = fieldsOf[static_cast<std::size_t>(input)];
            std::copy_n(interpreter_.current(input).re, size_, &list_.at(re, first_));
            if (im != re) std::copy_n(interpreter_.current(input).im, size_, &list_.at(im, first_));
        }
        for (std::size_t at = 0; at < size_; at += lanes) {
            const PixelGroup group = list_.groupAt(first_ + at);
            group.set(field::count, group.get(field::count) + all(static_cast<double>(pendingSteps)));
            statistics_.finishCycles(list_, group, group.alive(), group.number<SimdComplex>(field::z));
        }
    }

    HWY_NOINLINE void runChunk(bool initialises, std::size_t phase, std::size_t steps) {
        const bool nearsLimit = load() + static_cast<double>(steps) >= limit_;
        const bool testsEverything = nearsLimit || plan_.reference || plan_.needsStatistic() || plan_.needsPeriod();
        if (initialises) {
            interpreter_.step(plan_.direct->initProgram());
            testEverything(phase, false);
        }
        for (std::size_t step = 1; step <= steps && !list_.empty(); ++step) {
            interpreter_.step(phase);
            phase = phase + 1 == phaseCount_ ? 0 : phase + 1;
            testsEverything ? testEverything(phase, true) : testStopRule(step);
        }
        store(testsEverything ? 0 : steps);
    }

    /// The lanes that have not met the stop rule. A NaN counts as stopped.
    static HWY_INLINE Mask continues(Real testNorm, Real stopNorm, Real escapeNorm) {
        return hn::And(testNorm <= escapeNorm, testNorm >= stopNorm);
    }

    /// The fast test, of the stop rule alone. `pendingSteps` have not yet been added to the pixels' counts.
    HWY_INLINE void testStopRule(std::size_t pendingSteps) {
        const double* testNorms = interpreter_.current(input::testNorm).re;
        const Real stopNorm = all(stopNorm_);
        const PixelGroup first = list_.groupAt(first_);
        const Real escapeNorm = all(escapeNorm_);
        for (std::size_t at = 0, size = size_; at < size; at += interleaved * lanes) {
            const auto stoppedAt = [&](std::size_t k) HWY_ATTR {
                return without(first.after(at + k * lanes).alive(),
                               continues(hn::Load(tag, testNorms + at + k * lanes), stopNorm, escapeNorm));
            };
            static_assert(interleaved == 4);
            if (HWY_LIKELY(!any(hn::Or(hn::Or(stoppedAt(0), stoppedAt(1)), hn::Or(stoppedAt(2), stoppedAt(3))))))
                continue;
            for (std::size_t k = 0; k < interleaved; ++k) {
                if (const Mask stopped = stoppedAt(k); any(stopped))
                    finish(at + k * lanes, stopped, pendingSteps, true);
            }
        }
    }

    /// The slow path, which also handles the statistic, the iteration limit, periods and critical points.
    HWY_NOINLINE void testEverything(std::size_t nextPhase, bool hasStepped) {
        for (std::size_t at = 0; at < size_; at += lanes) {
            const PixelGroup group = list_.groupAt(first_ + at);
            const SimdComplex z = numberAt(interpreter_.current(input::z), at);
            const Real count = group.get(field::count) + all(hasStepped ? 1 : 0);
            group.set(field::count, count);
            if (hasStepped && plan_.needsStatistic()) statistics_.updateStatistic(group, z);

            // A small starting value does not stop an orbit.
            const Real stopNorm = hn::IfThenZeroElse(count == hn::Zero(tag), all(stopNorm_));
            const Mask running =
                continues(hn::Load(tag, interpreter_.current(input::testNorm).re + at), stopNorm, all(escapeNorm_));
            if (const Mask stopped = without(group.alive(), running); any(stopped)) finish(at, stopped, 0, hasStepped);
            if (const Mask last = hn::And(group.alive(), count >= all(limit_)); any(last)) {
                group.setNumber(field::z, z);
                statistics_.finish(list_, group, last, OrbitStatistics::Outcome::Limit);
            }
            if (plan_.needsPeriod()) statistics_.finishCycles(list_, group, group.alive(), z);
            if (plan_.reference) resumePerturbation(at, z, nextPhase);
        }
    }

    /// Rebases the pixels that pass close to a critical point, where doubles would lose their offset.
    HWY_INLINE void resumePerturbation(std::size_t at, const SimdComplex& z, std::size_t phase) {
        const PixelGroup group = list_.groupAt(first_ + at);
        for (const ReferenceSet::CriticalPointZone& zone : plan_.reference->criticalZones[phase]) {
            const SimdComplex offset = plus(z, broadcast(-zone.position));
            Mask inZone = hn::And(group.alive(), norm(offset) < all(zone.squaredRadiusFor(plan_.directThreshold)));
            if (!any(inZone)) continue;
            inZone = without(inZone, statistics_.finishCycles(list_, group, inZone, offset));
            group.setNumber(field::z, inZone, offset);
            for (int input = input::byX; input < stateCount_; ++input) {
                const SimdComplex tangent = numberAt(interpreter_.current(input), at);
                group.setNumber(fieldsOf[static_cast<std::size_t>(input)][0], inZone,
                                SimdComplexExp{tangent.re, tangent.im, hn::Zero(tag)});
            }
            list_.move(group, inZone, queues_.bottomOf(zone.orbitIndex).waiting.at(0));
        }
    }

    /// The logarithm of the magnitude that the stop rule tests, and its gradient, before or after the last step.
    [[nodiscard]] glm::vec3 logSizeAt(std::size_t at, bool isBefore) {
        const auto column = [&](int input) {
            return isBefore ? interpreter_.previous(input) : interpreter_.current(input);
        };
        const double testNorm = std::max(column(input::testNorm).re[at], 1e-300);
        if (!std::isfinite(testNorm)) return {glsl::overflowedLogSize, 0, 0};
        if (stateCount_ <= input::gradient) return {std::log(testNorm) / 2, 0, 0};
        return {std::log(testNorm) / 2, column(input::gradient).re[at] / testNorm,
                column(input::gradient).im[at] / testNorm};
    }

    HWY_NOINLINE void finish(std::size_t first, Mask stopped, std::size_t pendingSteps, bool hasStepped) {
        std::array<std::uint8_t, 8> bits{};
        hn::StoreMaskBits(tag, stopped, bits.data());
        for (unsigned left = bits[0]; left != 0; left &= left - 1) {
            const std::size_t at = first + static_cast<std::size_t>(std::countr_zero(left));
            statistics_.sampleAt(list_.at(field::id, first_ + at)) = sampleOf(at, pendingSteps, hasStepped);
        }
        list_.remove(list_.groupAt(first_ + first), stopped);
    }

    [[nodiscard]] Sample sampleOf(std::size_t at, std::size_t pendingSteps, bool hasStepped) {
        Shader shader(plan_.colouring);
        const auto value = [&](std::size_t field) { return list_.at(field, first_ + at); };
        const bool diverged = !(interpreter_.current(input::testNorm).re[at] <= escapeNorm_);
        if (diverged && plan_.uniforms().stopRule != glsl::stopLarge) return shader.insideSample(true, 0, {});
        const auto count =
            countWords(static_cast<std::uint64_t>(static_cast<std::int64_t>(value(field::count))) + pendingSteps);
        if (plan_.raw) return shader.countedSample(count, 0);
        const glm::vec2 lastStatistics =
            plan_.needsStatistic() ? glm::vec2(value(field::statistic), value(field::previousStatistic)) : glm::vec2();
        const Column z = interpreter_.current(input::z);
        return shader.stoppedSample(count, {z.re[at], z.im[at]}, logSizeAt(at, hasStepped), logSizeAt(at, false),
                                    lastStatistics.x, lastStatistics.y);
    }

    const Plan& plan_;
    double limit_ = static_cast<double>(plan_.limit);
    const OrbitStatistics& statistics_;
    LevelQueues& queues_;
    PixelList& list_;
    formula::SimdInterpreter interpreter_;
    std::size_t phaseCount_;
    int stateCount_;
    double cScale_;
    double escapeNorm_ = plan_.fractal.escapeRadius * plan_.fractal.escapeRadius;
    double stopNorm_ = plan_.fractal.stopRadius * plan_.fractal.stopRadius;
    std::size_t first_ = 0;  ///< The index of the current chunk's first pixel in the list.
    std::size_t size_ = 0;
};

}  // namespace descant::escape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
