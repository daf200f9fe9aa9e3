// A fast path for Julia sets with a low iteration limit, as in a morph, where lists and cycle tests do not pay.
#if defined(DESCANT_SHALLOW_JULIA_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DESCANT_SHALLOW_JULIA_INL_H
#undef DESCANT_SHALLOW_JULIA_INL_H
#else
#define DESCANT_SHALLOW_JULIA_INL_H
#endif

#include <numbers>

#include "families/escape/cpu/formulas-inl.h"
#include "math/simd/floats-inl.h"

HWY_BEFORE_NAMESPACE();
namespace descant::escape::HWY_NAMESPACE {

namespace fl = floats::HWY_NAMESPACE;

/// Iterates z^2 + c for fixed groups of pixels. It does the same arithmetic as DirectKernel, so the counts match.
template <bool NeedsDerivatives>
class ShallowJuliaKernel {
public:
    static bool suits(const Plan& plan) {
        constexpr std::uint32_t maxIterations = 512;
        const ColouringUniforms& uniforms = plan.uniforms();
        return plan.fractal.julia && !plan.reference && plan.fractal.formula.isPlainSquare() &&
               plan.limit <= maxIterations && !plan.needs(~glsl::channelGradient) && uniforms.logBailout < 20 &&
               plan.escapeIsFinal();
    }

    explicit ShallowJuliaKernel(const Plan& plan)
        : plan_(plan), scale_(powerOfTwo(plan.scaleExponent)), axisRatio_(plan.axisRatio()) {}

    void run(std::span<const ScreenPoint> points, std::span<Sample> samples) {
        for (std::size_t done = 0; done < points.size(); done += groupSize) {
            const std::size_t count = std::min(groupSize, points.size() - done);
            const bool isFullGroup = count == groupSize;
            if (!isFullGroup) std::copy_n(&points[done], count, lastPoints_.begin());
            iterate(isFullGroup ? &points[done] : lastPoints_.data());
            for (std::size_t at = 0; at < groupSize; at += fl::floatLanes)
                finish(at, isFullGroup ? &samples[done] : lastSamples_.data());
            if (!isFullGroup) std::copy_n(lastSamples_.begin(), count, &samples[done]);
        }
    }

private:
    static constexpr std::size_t groupSize = interleaved * lanes;
    static constexpr std::uint32_t blockLength = 8;
    using Column = std::array<float, groupSize>;

    static HWY_INLINE void put(Real values, Column& column, std::size_t vector) {
        const hn::Rebind<float, Tag> halfTag;
        hn::StoreU(hn::DemoteTo(halfTag, values), halfTag, &column[vector * lanes]);
    }

    HWY_INLINE void iterate(const ScreenPoint* points) {
        const SimdComplex c = broadcast(plan_.constant);
        const Real escapeNorm = all(plan_.fractal.escapeRadius * plan_.fractal.escapeRadius);
        std::array<SimdComplex, interleaved> z;
        std::array<SimdComplex, interleaved> derivative;
        std::array<Real, interleaved> count;
#pragma GCC unroll 4
        for (std::size_t k = 0; k < interleaved; ++k) {
            SimdComplex point;
            hn::LoadInterleaved2(tag, &points[k * lanes].x, point.re, point.im);
            const SimdComplex pixelOffset =
                plus(times(broadcast(plan_.axes[0]), point.re), times(broadcast(plan_.axes[1]), point.im));
            z[k] = plus(broadcast(plan_.origin), times(pixelOffset, all(scale_)));
            derivative[k] = broadcast(plan_.axes[0] * scale_);
            count[k] = all(0);
        }
        const Real limit = all(plan_.uniforms().limit);
        // Run blocks with no test inside. A pixel keeps a block's result only if it has not escaped by the end.
        for (std::uint32_t left = plan_.uniforms().limit; left >= blockLength; left -= blockLength) {
            std::array<SimdComplex, interleaved> nextZ = z;
            // NOLINTNEXTLINE(misc-const-correctness): set if NeedsDerivatives
            std::array<SimdComplex, interleaved> nextDerivative = derivative;
            for (std::uint32_t step = 0; step < blockLength; ++step) {
#pragma GCC unroll 4
                for (std::size_t k = 0; k < interleaved; ++k) {
                    if constexpr (NeedsDerivatives)
                        nextDerivative[k] = times(plus(nextZ[k], nextZ[k]), nextDerivative[k]);
                    nextZ[k] = PlainSquare::step(nextZ[k], c);
                }
            }
            Mask anyLasted = hn::FirstN(tag, 0);
#pragma GCC unroll 4
            for (std::size_t k = 0; k < interleaved; ++k) {
                const Mask lasted = norm(nextZ[k]) <= escapeNorm;
                if constexpr (NeedsDerivatives) derivative[k] = choose(lasted, nextDerivative[k], derivative[k]);
                z[k] = choose(lasted, nextZ[k], z[k]);
                count[k] = count[k] + hn::IfThenElseZero(lasted, all(blockLength));
                anyLasted = hn::Or(anyLasted, lasted);
            }
            if (!any(anyLasted)) break;
        }
        for (bool continues = true; continues;) {
            Mask anyRunning = hn::FirstN(tag, 0);
#pragma GCC unroll 4
            for (std::size_t k = 0; k < interleaved; ++k) {
                const Mask running = hn::And(norm(z[k]) <= escapeNorm, count[k] < limit);
                if constexpr (NeedsDerivatives)
                    derivative[k] = choose(running, times(plus(z[k], z[k]), derivative[k]), derivative[k]);
                z[k] = choose(running, PlainSquare::step(z[k], c), z[k]);
                count[k] = count[k] + hn::IfThenElseZero(running, all(1));
                anyRunning = hn::Or(anyRunning, running);
            }
            continues = any(anyRunning);
        }
#pragma GCC unroll 4
        for (std::size_t k = 0; k < interleaved; ++k) {
            const Real size = norm(z[k]);
            put(hn::IfThenElse(size <= escapeNorm, all(-1), count[k]), counts_, k);
            put(size, norms_, k);
            if constexpr (NeedsDerivatives) {
                const SimdComplex byX = times(times(conjugate(z[k]), derivative[k]), all(1) / size);
                put(byX.re, gradientsX_, k);
                put(times(byX, broadcast(axisRatio_)).re, gradientsY_, k);
            }
        }
    }

    /// The SIMD form of the shaders' `escapedSample`.
    HWY_INLINE void finish(std::size_t first, Sample* samples) {
        using fl::every, fl::floatTag;
        const auto get = [&](const Column& column) HWY_ATTR { return hn::LoadU(floatTag, &column[first]); };
        const fl::Floats logSize =
            fl::log2Of(hn::Max(get(norms_), every(1.002001F))) * every(std::numbers::ln2_v<float> / 2);
        const fl::Floats overshoot = fl::log2Of(logSize * every(1 / std::max(plan_.uniforms().logBailout, 0.001F)));
        const fl::Floats byX = NeedsDerivatives ? get(gradientsX_) / logSize : every(0);
        const fl::Floats byY = NeedsDerivatives ? get(gradientsY_) / logSize : every(0);
        const auto isFinite = hn::Abs(byX) + hn::Abs(byY) < every(1e18F);
        const fl::Floats gradientX = hn::IfThenElse(isFinite, byX, every(1e18F));
        const fl::Floats gradientY = hn::IfThenElseZero(isFinite, byY);
        const auto isInside = get(counts_) < every(0);
        const auto word = [&](fl::Floats value)
                              HWY_ATTR { return hn::BitCast(fl::wordTag, hn::IfThenZeroElse(isInside, value)); };
        const fl::Words count =
            hn::IfThenElse(hn::RebindMask(fl::wordTag, isInside), hn::Set(fl::wordTag, glsl::undecided),
                           hn::BitCast(fl::wordTag, hn::ConvertTo(fl::intTag, get(counts_))));
        hn::StoreInterleaved4(count, word(every(1) - overshoot), word(gradientX), word(gradientY), fl::wordTag,
                              &samples[first].count);
    }

    const Plan& plan_;
    double scale_;
    glm::dvec2 axisRatio_;
    std::array<ScreenPoint, groupSize> lastPoints_{};
    Column counts_{};  ///< -1 where there is no escape.
    Column norms_{};
    Column gradientsX_{};
    Column gradientsY_{};
    std::array<Sample, groupSize> lastSamples_{};
};

}  // namespace descant::escape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
