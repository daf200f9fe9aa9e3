// The perturbed step of a custom polynomial, interpreted with SIMD.
#if defined(DESCANT_CUSTOM_PERTURBED_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DESCANT_CUSTOM_PERTURBED_INL_H
#undef DESCANT_CUSTOM_PERTURBED_INL_H
#else
#define DESCANT_CUSTOM_PERTURBED_INL_H
#endif

#include "families/escape/cpu/formulas-inl.h"

HWY_BEFORE_NAMESPACE();
namespace descant::escape::HWY_NAMESPACE {

/// Interprets one program of a PerturbedForm for one SIMD vector of pixels. `Number` is SimdComplex or SimdComplexExp.
template <class Number>
class PerturbedProgram {
public:
    /// `cells` is scratch memory, with room for three vectors for each input and each step.
    PerturbedProgram(const formula::Program& program, const ComplexExp* coefficients, double* cells)
        : program_(program), inputs_(cells), steps_(cells + 3 * lanes * input::count) {
        for (std::size_t index = 0; index < program.steps.size(); ++index) {
            const formula::Node& step = program.steps[index];
            if (step.op == formula::Op::Constant) store(steps_, index, Number::of(coefficients[step.index]));
        }
    }

    HWY_INLINE void set(int input, const Number& value) const {
        store(inputs_, static_cast<std::size_t>(input), value);
    }
    [[nodiscard]] HWY_INLINE Number output(std::size_t index) const { return load(steps_, program_.outputs[index]); }

    HWY_NOINLINE void run() const {
        std::size_t index = 0;
        for (const formula::Node& step : program_.steps) {
            if (step.op != formula::Op::Constant) store(steps_, index, valueOf(step));
            ++index;
        }
    }

private:
    static HWY_INLINE void store(double* cells, std::size_t index, const Number& value) {
        hn::Store(value.re, tag, cells + 3 * lanes * index);
        hn::Store(value.im, tag, cells + 3 * lanes * index + lanes);
        if constexpr (Number::isScaled) hn::Store(value.exponent, tag, cells + 3 * lanes * index + 2 * lanes);
    }
    static HWY_INLINE Number load(const double* cells, int index) {
        const double* cell = cells + 3 * lanes * static_cast<std::size_t>(index);
        if constexpr (Number::isScaled) {
            return {hn::Load(tag, cell), hn::Load(tag, cell + lanes), hn::Load(tag, cell + 2 * lanes)};
        } else {
            return {hn::Load(tag, cell), hn::Load(tag, cell + lanes)};
        }
    }

    /// |a + b| - |a| for real numbers, without cancellation (diffabs).
    static HWY_INLINE Number foldDifference(const Number& a, const Number& b) {
        const auto folded = [&](Real reference) HWY_ATTR {
            return withParts(b, diffAbs(reference, mulSign(a.re, b.re)), hn::Zero(tag));
        };
        if constexpr (Number::isScaled) {
            return folded(a.re * twoTo(hn::Min(a.exponent - b.exponent, all(500))));
        } else {
            return folded(a.re);
        }
    }

    [[nodiscard]] HWY_INLINE Number valueOf(const formula::Node& step) const {
        using formula::Op;
        if (step.op == Op::Input) return load(inputs_, step.index);
        const Number a = load(steps_, step.operands[0]);
        const Number b = load(steps_, std::max(step.operands[1], 0));
        switch (step.op) {
            case Op::Add: return normalised(plus(a, b));
            case Op::Subtract: return normalised(plus(a, times(b, all(-1))));
            case Op::Multiply: return normalised(times(a, b));
            case Op::Negate: return times(a, all(-1));
            case Op::Conjugate: return conjugate(a);
            case Op::TimesI: return timesI(a);
            case Op::Re: return normalised(withParts(a, a.re, hn::Zero(tag)));
            case Op::Im: return normalised(withParts(a, a.im, hn::Zero(tag)));
            case Op::MakeComplex: return plus(a, timesI(b));
            case Op::MulSign: return times(b, mulSign(a.re, all(1)));
            default: return normalised(foldDifference(a, b));
        }
    }

    const formula::Program& program_;
    double* inputs_;
    double* steps_;
};

/// A custom polynomial as the `Formula` of PerturbedKernel. It has the same `Perturbed` interface as PlainSquare.
class CustomPolynomial {
public:
    static constexpr bool isConformal = false;
    static constexpr bool isCustom = true;

    explicit CustomPolynomial(const Plan& plan) : plan_(plan) {
        if (!plan.reference) return;
        std::size_t maxSteps = 0;
        for (const auto& phase : plan.reference->custom->form.phases) {
            maxSteps = std::max(maxSteps, phase.withTangents.steps.size());
        }
        programCells_ = 3 * lanes * (input::count + maxSteps);
        cells_ = hwy::AllocateAligned<double>(2 * programCells_);
    }

    template <class Number>
    class Perturbed {
    public:
        Perturbed(const CustomPolynomial& formula, const ReferencePoint& point)
            : Perturbed(formula, formula.plan_.reference->custom->form, point.orbit, point.index) {}

        /// f(Z + z, C + c) - f(Z, C), where capitals are the reference's. `pixelOffset` is c / 2^Plan::scaleExponent.
        [[nodiscard]] HWY_INLINE Number difference(const Number& z, const SimdComplex& pixelOffset) const {
            offsetOnly_.set(input::offset, z);
            offsetOnly_.set(input::cOffset, cOffsetOf(pixelOffset));
            offsetOnly_.run();
            return offsetOnly_.output(0);
        }

        HWY_INLINE void propagate(const Number& z, const SimdComplex& pixelOffset, Tangents<Number>& tangents) const {
            if (!withTangents_) return;
            withTangents_->set(input::offset, z);
            withTangents_->set(input::cOffset, cOffsetOf(pixelOffset));
            withTangents_->set(input::byX, tangents.byX);
            withTangents_->set(input::byY, tangents.byY);
            withTangents_->run();
            tangents = {withTangents_->output(1), withTangents_->output(2)};
        }

    private:
        Perturbed(const CustomPolynomial& formula, const PerturbedForm& form, const ReferenceOrbit& orbit,
                  std::size_t index)
            : unit_(Number::of({1, 0, formula.plan_.scaleExponent})),
              offsetOnly_(form.phases[orbit.phaseAt(index, form)].offsetOnly, orbit.coefficients.row(index),
                          formula.cells_.get()) {
            const Plan& plan = formula.plan_;
            if (!plan.needsDerivatives()) return;
            withTangents_.emplace(form.phases[orbit.phaseAt(index, form)].withTangents, orbit.coefficients.row(index),
                                  formula.cells_.get() + formula.programCells_);
            withTangents_->set(input::cByX, cOffsetOf(broadcast(plan.axes[0])));
            withTangents_->set(input::cByY, cOffsetOf(broadcast(plan.axes[1])));
            withTangents_->set(input::axisRatio,
                               Number::of(ComplexExp::normalised(plan.axisRatio().x, plan.axisRatio().y)));
        }

        [[nodiscard]] HWY_INLINE Number cOffsetOf(const SimdComplex& pixelOffset) const {
            return normalised(withParts(unit_, pixelOffset.re * unit_.re, pixelOffset.im * unit_.re));
        }

        Number unit_;
        PerturbedProgram<Number> offsetOnly_;
        std::optional<PerturbedProgram<Number>> withTangents_;
    };

private:
    const Plan& plan_;
    std::size_t programCells_ = 0;
    hwy::AlignedFreeUniquePtr<double[]> cells_;  // NOLINT(modernize-avoid-c-arrays): Highway's type
};

}  // namespace descant::escape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
