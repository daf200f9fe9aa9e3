// The bookkeeping on orbits that the direct and the perturbation kernels share.
#if defined(DESCANT_ORBIT_STATISTICS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DESCANT_ORBIT_STATISTICS_INL_H
#undef DESCANT_ORBIT_STATISTICS_INL_H
#else
#define DESCANT_ORBIT_STATISTICS_INL_H
#endif

#include <array>

#include "families/escape/cpu/formulas-inl.h"
#include "families/escape/cpu/pixel_list-inl.h"

HWY_BEFORE_NAMESPACE();
namespace descant::escape::HWY_NAMESPACE {

/// Tracks the orbit statistic (stripe average or trap value), detects cycles, and writes the finished samples.
class OrbitStatistics {
public:
    OrbitStatistics(const Plan& plan, std::span<Sample> samples)
        : plan_(plan),
          samples_(samples),
          needsCountOnly_(plan.needsCountOnly()),
          axisRatio_(plan.axisRatio()),
          phaseCount_(static_cast<double>(plan.fractal.formula.phaseCount())) {}

    /// The statistic after a step to z. This is the SIMD form of the shaders' `stripeAfter` and `trapAfter`.
    [[nodiscard]] HWY_INLINE Real nextStatistic(Real statistic, const SimdComplex& z) const {
        const ColouringUniforms& uniforms = plan_.uniforms();
        if (plan_.needs(glsl::channelStripes)) {
            const SimdComplex direction = times(z, all(1) / hn::Sqrt(norm(z) + all(1e-300)));
            const Real stripe = raised(direction, static_cast<unsigned>(uniforms.stripes)).im;
            return hn::MulAdd(statistic - stripe, all(glsl::stripeDecay), stripe);
        }
        Real falloff = norm(z) * all(glsl::pointSharpness);
        if (uniforms.trap == glsl::trapCross) falloff = hn::Min(z.re * z.re, z.im * z.im) * all(glsl::crossSharpness);
        if (uniforms.trap == glsl::trapRing) {
            const Real gap = hn::Sqrt(norm(z)) - all(1);
            falloff = gap * gap * all(glsl::ringSharpness);
        }
        return hn::Max(statistic * all(glsl::trapDecay), all(1) / (all(1) + falloff));
    }

    HWY_INLINE void updateStatistic(const PixelGroup& group, const SimdComplex& z) const {
        group.set(field::previousStatistic, group.get(field::statistic));
        group.set(field::statistic, nextStatistic(group.get(field::statistic), z));
    }

    /// True where `steps` is a multiple of the number of formulas that take turns.
    [[nodiscard]] HWY_INLINE Mask isSamePhase(Real steps) const {
        return hn::Round(steps * all(1 / phaseCount_)) * all(phaseCount_) == steps;
    }

    /// Brent's cycle detection. Finishes and returns the pixels of `mask` whose z is within 2^-50 |z| of the saved one.
    template <class Number>
    HWY_INLINE Mask finishCycles(PixelList& list, const PixelGroup& group, Mask mask, const Number& z) const {
        if (!plan_.detectsInterior()) return hn::FirstN(tag, 0);
        const Real count = group.get(field::count);
        const Real savedAt = group.get(field::savedAt);
        mask = hn::And(mask, count > savedAt);  // Two kernels may ask about the same step.
        const Mask comparable = phaseCount_ == 1 ? mask : hn::And(mask, isSamePhase(count - savedAt));
        const Number gap = plus(z, times(normalised(group.number<Number>(field::saved)), all(-1)));
        const Mask closed = without(comparable, smaller(times(z, all(0x1p-50)), gap));
        const Mask due = without(hn::And(mask, count >= savedAt + savedAt), closed);
        if (plan_.needsPeriod()) {
            // Rounding can make the exact cycle a multiple of the period, so the period is the first near return.
            const Mask unknown = hn::And(comparable, group.get(field::period) == hn::Zero(tag));
            group.set(field::period, without(unknown, smaller(times(z, all(0x1p-20)), gap)), count - savedAt);
            group.set(field::period, due, hn::Zero(tag));
        }
        if (any(due)) {
            group.setNumber(field::saved, due, z);
            if constexpr (!Number::isScaled) group.set(field::saved + 2, due, hn::Zero(tag));
            group.set(field::savedAt, due, count);
        }
        if (any(closed)) finish(list, group, closed, Outcome::Cycle);
        return closed;
    }

    enum class Outcome : std::uint8_t { Cycle, Limit, EscapeOrLimit };

    [[nodiscard]] Sample& sampleAt(double id) const { return samples_[static_cast<std::size_t>(static_cast<int>(id))]; }

    /// Writes the samples of the pixels of `mask`, and removes them. Except in a cycle, z must not be a mere offset.
    HWY_NOINLINE void finish(PixelList& list, const PixelGroup& group, Mask mask, Outcome outcome) const {
        const Packer pack(mask);
        const std::size_t count = hn::CountTrue(tag, mask);
        if (needsCountOnly_ && outcome == Outcome::EscapeOrLimit) {
            const Mask escaped = hn::And(norm(group.number<SimdComplex>(field::z)) >
                                             all(plan_.fractal.escapeRadius * plan_.fractal.escapeRadius),
                                         group.get(field::count) <= all(limit_));
            hn::StoreU(pack(group.get(field::id)), tag, ended_[field::id].data());
            hn::StoreU(pack(hn::IfThenElse(escaped, group.get(field::count), all(-1))), tag,
                       ended_[field::count].data());
            for (std::size_t lane = 0; lane < count; ++lane) {
                const auto steps = static_cast<std::int64_t>(ended_[field::count][lane]);
                sampleAt(ended_[field::id][lane]) =
                    steps < 0 ? Sample{glsl::undecided}
                              : Shader(plan_.colouring).countedSample(countWords(static_cast<std::uint64_t>(steps)), 0);
            }
            return list.remove(group, mask);
        }
        const std::size_t fields = isDetailed(plan_) ? field::total : field::saved;
        for (std::size_t field = 0; field < fields; ++field) {
            hn::StoreU(pack(group.get(field)), tag, ended_[field].data());
        }
        for (std::size_t lane = 0; lane < count; ++lane) {
            const auto value = [&](std::size_t field) { return ended_[field][lane]; };
            sampleAt(value(field::id)) = sampleOf(value, outcome);
        }
        list.remove(group, mask);
    }

    static Layout layoutOf(const Plan& plan) {
        const bool isLean = !plan.needsFloatExp && !plan.plainFallback && !plan.fractal.formula.custom;
        if (!isDetailed(plan)) return isLean ? Layout::Lean : Layout::Basic;
        const bool needsOnlyTangent =
            !plan.needsStatistic() && !plan.needsPeriod() && plan.fractal.formula.isPlainSquare();
        return isLean && needsOnlyTangent ? Layout::LeanWithTangent : Layout::Full;
    }

    /// True if the colouring needs more than a count: derivatives, an orbit statistic or the period.
    static bool isDetailed(const Plan& plan) {
        return plan.needsDerivatives() || plan.needsStatistic() || plan.needsPeriod();
    }

private:
    /// The matrix that multiplies by a complex number.
    static glm::dmat2 asFactor(glm::dvec2 number) { return {number, {-number.y, number.x}}; }

    template <class Fields>
    [[nodiscard]] Sample sampleOf(const Fields& value, Outcome outcome) const {
        Shader shader(plan_.colouring);
        const auto pair = [&](std::size_t field) { return glm::dvec2(value(field), value(field + 1)); };
        auto period = plan_.needsPeriod() ? static_cast<float>(value(field::period)) : 0;
        if (outcome == Outcome::Cycle && period > 1 && comparesOnlyAtRebases_) {
            const glm::dvec2 onCycle = pair(field::saved) * powerOfTwo(std::llround(value(field::saved + 2)));
            const double cScale = plan_.fractal.julia ? 0 : powerOfTwo(plan_.scaleExponent);
            period = static_cast<float>(plan_.fractal.formula.leastPeriod(
                std::llround(period), onCycle, plan_.constant + pair(field::pixelOffsetRe) * cScale));
        }
        if (outcome == Outcome::Cycle) return shader.insideSample(true, period, {});

        const glm::dvec2 z = pair(field::z);
        const double radius = plan_.fractal.escapeRadius;
        if (outcome == Outcome::Limit || value(field::count) > limit_ ||
            std::fma(z.x, z.x, z.y * z.y) <= radius * radius) {
            return shader.insideSample(false, period, z);
        }
        const auto count = countWords(static_cast<std::uint64_t>(static_cast<std::int64_t>(value(field::count))));

        const glm::dvec2 byX = pair(field::byX);
        const glm::dvec2 byY = plan_.fractal.formula.isPlainSquare() ? asFactor(byX) * axisRatio_ : pair(field::byY);
        return shader.escapedSample(count, z, byX, byY, static_cast<float>(value(field::statistic)),
                                    static_cast<float>(value(field::previousStatistic)));
    }

    const Plan& plan_;
    double limit_ = static_cast<double>(plan_.limit);
    std::span<Sample> samples_;
    bool needsCountOnly_;
    glm::dvec2 axisRatio_;
    double phaseCount_;
    /// With extra bits a pixel may never reach direct iteration, so a cycle may show as a multiple of its period.
    bool comparesOnlyAtRebases_ = plan_.reference && plan_.fractal.extraBits > 0 && !plan_.fractal.formula.custom;
    mutable std::array<std::array<double, lanes>, field::total> ended_{};  ///< Scratch for `finish`.
};

}  // namespace descant::escape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
