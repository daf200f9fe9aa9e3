// Direct iteration of a custom formula, for all of a shallow picture and for the last part of each deep orbit.
#if defined(DESCANT_CUSTOM_DIRECT_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DESCANT_CUSTOM_DIRECT_INL_H
#undef DESCANT_CUSTOM_DIRECT_INL_H
#else
#define DESCANT_CUSTOM_DIRECT_INL_H
#endif

#include "families/escape/cpu/orbit_statistics-inl.h"
#include "families/escape/cpu/stage_queues-inl.h"
#include "formula/backends/simd_interpreter.h"

HWY_BEFORE_NAMESPACE();
namespace descant::escape::HWY_NAMESPACE {

/// Runs pixels through the SIMD interpreter a chunk at a time, in blocks of steps, and compacts the list in between.
class CustomDirectKernel {
public:
    CustomDirectKernel(const Plan& plan, const OrbitStatistics& observer, StageQueues& ladder)
        : plan_(plan),
          observer_(observer),
          ladder_(ladder),
          list_(ladder.active),
          iterator_(*plan.direct->code, plan.direct->givens),
          turns_(plan.fractal.formula.turns()),
          stateCount_(static_cast<int>(plan.direct->code->stateCount)),
          cScale_(plan.fractal.julia ? 0 : powerOfTwo(plan.scaleExponent)) {
        const auto fill = [&](int input, glm::dvec2 value) {
            std::fill_n(iterator_.now(input).re, width, value.x);
            std::fill_n(iterator_.now(input).im, width, value.y);
        };
        fill(input::cByX, plan.axes[0] * cScale_);
        fill(input::cByY, plan.axes[1] * cScale_);
        fill(input::quarterTurn, plan.quarterTurn());
    }

    /// Iterates the pixels of `waiting`, one hybrid phase at a time, until all have finished or resumed perturbation.
    void run(PixelList& waiting, const std::stop_token& stop) {
        waiting.seal();
        for (std::size_t turn = 0; turn < turns_ && !waiting.empty(); ++turn) {
            for (std::size_t index = 0; index < waiting.size(); index += lanes) {
                const Slot slot = waiting.slot(index);
                const Real since = slot.get(field::count) - all(static_cast<double>(turn));
                waiting.move(slot, hn::And(slot.alive(), observer_.isWholeRounds(since)), list_);
            }
            for (std::size_t done = 0; !list_.empty() && !stop.stop_requested();) {
                // Short blocks waste little on the many pixels that stop early.
                const std::size_t steps = (std::clamp<std::size_t>(done / 4, 4, 48) + turns_ - 1) / turns_ * turns_;
                list_.seal();
                ladder_.steps += steps * list_.size();
                for (first_ = 0; first_ < list_.size(); first_ += width) runChunk(done == 0, turn, steps);
                list_.compact();
                done += steps;
            }
            list_.clear();
        }
        waiting.clear();
    }

private:
    static constexpr std::size_t width = formula::SimdInterpreter::width;
    using Column = formula::SimdInterpreter::Column;

    /// The two fields that store the real and imaginary parts of each state input.
    static constexpr std::array<std::array<std::size_t, 2>, 5> fieldsOf{{{field::z, field::z + 1},
                                                                         {field::level, field::level},
                                                                         {field::gradientX, field::gradientY},
                                                                         {field::byX, field::byX + 1},
                                                                         {field::byY, field::byY + 1}}};

    static HWY_INLINE SimdComplex numberAt(Column column, std::size_t at) {
        return {hn::Load(tag, column.re + at), hn::Load(tag, column.im + at)};
    }

    /// Copies the current chunk into the interpreter. Returns the highest iteration count in it.
    HWY_INLINE double load() {
        size_ = std::min(width, list_.size() - first_);
        for (int input = 0; input < stateCount_; ++input) {
            const auto [re, im] = fieldsOf[static_cast<std::size_t>(input)];
            std::copy_n(&list_.at(re, first_), size_, iterator_.now(input).re);
            if (im != re) std::copy_n(&list_.at(im, first_), size_, iterator_.now(input).im);
        }
        const Column c = iterator_.now(input::c);
        Real highest = hn::Zero(tag);
        for (std::size_t at = 0; at < size_; at += lanes) {
            const Slot slot = list_.slot(first_ + at);
            hn::Store(hn::MulAdd(slot.get(field::pointRe), all(cScale_), all(plan_.constant.x)), tag, c.re + at);
            hn::Store(hn::MulAdd(slot.get(field::pointIm), all(cScale_), all(plan_.constant.y)), tag, c.im + at);
            highest = hn::Max(highest, hn::IfThenElseZero(slot.alive(), slot.get(field::count)));
        }
        iterator_.begin(size_);
        return hn::GetLane(hn::MaxOfLanes(tag, highest));
    }

    HWY_INLINE void store(std::size_t uncounted) {
        for (int input = 0; input < stateCount_; ++input) {
            const auto [re, im] = fieldsOf[static_cast<std::size_t>(input)];
            std::copy_n(iterator_.now(input).re, size_, &list_.at(re, first_));
            if (im != re) std::copy_n(iterator_.now(input).im, size_, &list_.at(im, first_));
        }
        for (std::size_t at = 0; at < size_; at += lanes) {
            const Slot slot = list_.slot(first_ + at);
            slot.set(field::count, slot.get(field::count) + all(static_cast<double>(uncounted)));
            observer_.finishCycles(list_, slot, slot.alive(), slot.number<SimdComplex>(field::z));
        }
    }

    HWY_NOINLINE void runChunk(bool opens, std::size_t turn, std::size_t steps) {
        const bool nearsLimit = load() + static_cast<double>(steps) >= plan_.look().limit;
        const bool careful = nearsLimit || plan_.reference || plan_.needsMark() || plan_.look().showsPeriod != 0;
        if (opens) {
            iterator_.step(plan_.direct->opening());
            lookCarefully(turn, false);
        }
        for (std::size_t step = 1; step <= steps && !list_.empty(); ++step) {
            iterator_.step(turn);
            turn = turn + 1 == turns_ ? 0 : turn + 1;
            careful ? lookCarefully(turn, true) : lookAtLevels(step);
        }
        store(careful ? 0 : steps);
    }

    /// The lanes that have not met the stop rule. A NaN counts as stopped.
    static HWY_INLINE Mask goesOn(Real level, Real stopNorm, Real escapeNorm) {
        return hn::And(level <= escapeNorm, level >= stopNorm);
    }

    /// The fast test, of the stop rule alone. `pendingSteps` have not yet been added to the pixels' counts.
    HWY_INLINE void lookAtLevels(std::size_t uncounted) {
        const double* levels = iterator_.now(input::level).re;
        const Real stopNorm = all(stopNorm_);
        const Slot first = list_.slot(first_);
        const Real escapeNorm = all(escapeNorm_);
        for (std::size_t at = 0, size = size_; at < size; at += interleaved * lanes) {
            const auto stoppedAt = [&](std::size_t k) HWY_ATTR {
                return without(first.after(at + k * lanes).alive(),
                               goesOn(hn::Load(tag, levels + at + k * lanes), stopNorm, escapeNorm));
            };
            static_assert(interleaved == 4);
            if (HWY_LIKELY(!any(hn::Or(hn::Or(stoppedAt(0), stoppedAt(1)), hn::Or(stoppedAt(2), stoppedAt(3))))))
                continue;
            for (std::size_t k = 0; k < interleaved; ++k) {
                if (const Mask stopped = stoppedAt(k); any(stopped)) finish(at + k * lanes, stopped, uncounted, true);
            }
        }
    }

    /// The slow path, which also handles the statistic, the iteration limit, periods and critical points.
    HWY_NOINLINE void lookCarefully(std::size_t nextTurn, bool hasStepped) {
        for (std::size_t at = 0; at < size_; at += lanes) {
            const Slot slot = list_.slot(first_ + at);
            const SimdComplex z = numberAt(iterator_.now(input::z), at);
            const Real count = slot.get(field::count) + all(hasStepped ? 1 : 0);
            slot.set(field::count, count);
            if (hasStepped && plan_.needsMark()) observer_.updateMark(slot, z);

            // A small starting value does not stop an orbit.
            const Real stopNorm = hn::IfThenZeroElse(count == hn::Zero(tag), all(stopNorm_));
            const Mask running = goesOn(hn::Load(tag, iterator_.now(input::level).re + at), stopNorm, all(escapeNorm_));
            if (const Mask stopped = without(slot.alive(), running); any(stopped)) finish(at, stopped, 0, hasStepped);
            if (const Mask last = hn::And(slot.alive(), count >= all(plan_.look().limit)); any(last)) {
                slot.setNumber(field::z, z);
                observer_.finish(list_, slot, last, OrbitStatistics::Ending::Limit);
            }
            if (plan_.look().showsPeriod != 0) observer_.finishCycles(list_, slot, slot.alive(), z);
            if (plan_.reference) sendBack(at, z, nextTurn);
        }
    }

    /// Rebases the pixels that pass close to a critical point, where doubles would lose their offset.
    HWY_INLINE void sendBack(std::size_t at, const SimdComplex& z, std::size_t turn) {
        const Slot slot = list_.slot(first_ + at);
        for (const ReferenceSet::CriticalPointZone& dip : plan_.reference->dips[turn]) {
            const SimdComplex offset = plus(z, broadcast(-dip.place));
            Mask dipped = hn::And(slot.alive(), norm(offset) < all(dip.normFor(plan_.directFrom)));
            if (!any(dipped)) continue;
            dipped = without(dipped, observer_.finishCycles(list_, slot, dipped, offset));
            slot.setNumber(field::z, dipped, offset);
            for (int input = input::byX; input < stateCount_; ++input) {
                const SimdComplex tangent = numberAt(iterator_.now(input), at);
                slot.setNumber(fieldsOf[static_cast<std::size_t>(input)][0], dipped,
                               SimdComplexExp{tangent.re, tangent.im, hn::Zero(tag)});
            }
            list_.move(slot, dipped, ladder_.bottomOf(dip.centre).waiting.at(0));
        }
    }

    /// The logarithm of the magnitude that the stop rule tests, and its gradient, before or after the last step.
    [[nodiscard]] glm::vec3 logSizeAt(std::size_t at, bool isBefore) {
        const auto column = [&](int input) { return isBefore ? iterator_.before(input) : iterator_.now(input); };
        const double level = std::max(column(input::level).re[at], 1e-300);
        if (!std::isfinite(level)) return {glsl::overflowedLogSize, 0, 0};
        if (stateCount_ <= input::gradient) return {std::log(level) / 2, 0, 0};
        return {std::log(level) / 2, column(input::gradient).re[at] / level, column(input::gradient).im[at] / level};
    }

    HWY_NOINLINE void finish(std::size_t first, Mask stopped, std::size_t uncounted, bool hasStepped) {
        std::array<std::uint8_t, 8> bits{};
        hn::StoreMaskBits(tag, stopped, bits.data());
        for (unsigned left = bits[0]; left != 0; left &= left - 1) {
            const std::size_t at = first + static_cast<std::size_t>(std::countr_zero(left));
            observer_.sampleAt(list_.at(field::id, first_ + at)) = sampleOf(at, uncounted, hasStepped);
        }
        list_.remove(list_.slot(first_ + first), stopped);
    }

    [[nodiscard]] Sample sampleOf(std::size_t at, std::size_t uncounted, bool hasStepped) {
        Shader shader(plan_.shading);
        const auto value = [&](std::size_t field) { return list_.at(field, first_ + at); };
        const bool ranAway = !(iterator_.now(input::level).re[at] <= escapeNorm_);
        if (ranAway && plan_.look().stop != glsl::stopLarge) return shader.insideSample(true, 0, {});
        const auto count = static_cast<std::uint32_t>(static_cast<std::size_t>(value(field::count)) + uncounted);
        if (plan_.raw) return {count};
        const glm::vec2 marks =
            plan_.needsMark() ? glm::vec2(value(field::mark), value(field::previousMark)) : glm::vec2();
        const Column z = iterator_.now(input::z);
        return shader.stoppedSample(count, {z.re[at], z.im[at]}, logSizeAt(at, hasStepped), logSizeAt(at, false),
                                    marks.x, marks.y);
    }

    const Plan& plan_;
    const OrbitStatistics& observer_;
    StageQueues& ladder_;
    PixelList& list_;
    formula::SimdInterpreter iterator_;
    std::size_t turns_;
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
