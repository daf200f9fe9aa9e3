// The perturbed step of a custom polynomial, interpreted with SIMD.
#if defined(DESCANT_CUSTOM_PERTURBED_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DESCANT_CUSTOM_PERTURBED_INL_H
#undef DESCANT_CUSTOM_PERTURBED_INL_H
#else
#define DESCANT_CUSTOM_PERTURBED_INL_H
#endif

#include "families/escape/cpu/pixel_list-inl.h"

HWY_BEFORE_NAMESPACE();
namespace descant::escape::HWY_NAMESPACE {

/// Interprets one program of a PerturbedForm for one SIMD vector of pixels, in doubles or in floatexp.
template <class Number>
class OffsetProgram {
public:
    /// `cells` is scratch memory, with room for three vectors for each input and each step.
    OffsetProgram(const formula::Program& program, const ComplexExp* slots, double* cells)
        : program_(program), inputs_(cells), steps_(cells + 3 * lanes * input::count) {
        for (std::size_t place = 0; place < program.steps.size(); ++place) {
            const formula::Node& step = program.steps[place];
            if (step.op == formula::Op::Given) store(steps_, place, Number::of(slots[step.index]));
        }
    }

    HWY_INLINE void set(int input, const Number& value) const {
        store(inputs_, static_cast<std::size_t>(input), value);
    }
    [[nodiscard]] HWY_INLINE Number output(std::size_t index) const { return load(steps_, program_.outputs[index]); }

    HWY_NOINLINE void run() const {
        std::size_t place = 0;
        for (const formula::Node& step : program_.steps) {
            if (step.op != formula::Op::Given) store(steps_, place, valueOf(step));
            ++place;
        }
    }

private:
    static HWY_INLINE void store(double* cells, std::size_t place, const Number& value) {
        hn::Store(value.re, tag, cells + 3 * lanes * place);
        hn::Store(value.im, tag, cells + 3 * lanes * place + lanes);
        if constexpr (Number::isScaled) hn::Store(value.exponent, tag, cells + 3 * lanes * place + 2 * lanes);
    }
    static HWY_INLINE Number load(const double* cells, int place) {
        const double* cell = cells + 3 * lanes * static_cast<std::size_t>(place);
        if constexpr (Number::isScaled) {
            return {hn::Load(tag, cell), hn::Load(tag, cell + lanes), hn::Load(tag, cell + 2 * lanes)};
        } else {
            return {hn::Load(tag, cell), hn::Load(tag, cell + lanes)};
        }
    }

    /// |a + b| - |a| for real numbers, without cancellation (diffabs).
    static HWY_INLINE Number fold(const Number& a, const Number& b) {
        const auto folded = [&](Real near) HWY_ATTR {
            return withParts(b, foldedOffset(near, flipped(a.re, b.re)), hn::Zero(tag));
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
            case Op::MulSign: return times(b, flipped(a.re, all(1)));
            default: return normalised(fold(a, b));
        }
    }

    const formula::Program& program_;
    double* inputs_;
    double* steps_;
};

/// A custom polynomial as the `Formula` of PerturbedKernel. It has the same `Perturbed` interface as PlainSquare.
class CustomPolynomial {
public:
    static constexpr bool keepsAngles = false;
    static constexpr bool isTyped = true;

    explicit CustomPolynomial(const Plan& plan) : plan_(plan) {
        if (!plan.reference) return;
        std::size_t longest = 0;
        for (const auto& turn : plan.reference->ground->form.turns) {
            longest = std::max(longest, turn.withSlopes.steps.size());
        }
        programCells_ = 3 * lanes * (input::count + longest);
        cells_ = hwy::AllocateAligned<double>(2 * programCells_);
    }

    template <class Number>
    class Near {
    public:
        Near(const CustomPolynomial& formula, const ReferenceOrbit& track, std::size_t index)
            : Near(formula, formula.plan_.reference->ground->form, track, index) {}

        /// f(Z + z, C + c) - f(Z, C). `pixelOffset` is c without the plan's exponent.
        [[nodiscard]] HWY_INLINE Number difference(const Number& z, const SimdComplex& point) const {
            bare_.set(input::offset, z);
            bare_.set(input::cOffset, cOffsetOf(point));
            bare_.run();
            return bare_.output(0);
        }

        HWY_INLINE void carry(const Number& z, const SimdComplex& point, Tangents<Number>& tangents) const {
            if (!withSlopes_) return;
            withSlopes_->set(input::offset, z);
            withSlopes_->set(input::cOffset, cOffsetOf(point));
            withSlopes_->set(input::byX, tangents.byX);
            withSlopes_->set(input::byY, tangents.byY);
            withSlopes_->run();
            tangents = {withSlopes_->output(1), withSlopes_->output(2)};
        }

    private:
        Near(const CustomPolynomial& formula, const PerturbedForm& form, const ReferenceOrbit& track, std::size_t index)
            : unit_(Number::of({1, 0, formula.plan_.scaleExponent})),
              bare_(form.turns[track.turnAt(index, form)].bare, track.slotsAt(index, form), formula.cells_.get()) {
            const Plan& plan = formula.plan_;
            if (!plan.needsSlope()) return;
            withSlopes_.emplace(form.turns[track.turnAt(index, form)].withSlopes, track.slotsAt(index, form),
                                formula.cells_.get() + formula.programCells_);
            withSlopes_->set(input::cByX, cOffsetOf(broadcast(plan.axes[0])));
            withSlopes_->set(input::cByY, cOffsetOf(broadcast(plan.axes[1])));
            withSlopes_->set(input::quarterTurn,
                             Number::of(ComplexExp::normalised(plan.quarterTurn().x, plan.quarterTurn().y)));
        }

        [[nodiscard]] HWY_INLINE Number cOffsetOf(const SimdComplex& point) const {
            return normalised(withParts(unit_, point.re * unit_.re, point.im * unit_.re));
        }

        Number unit_;
        OffsetProgram<Number> bare_;
        std::optional<OffsetProgram<Number>> withSlopes_;
    };

private:
    const Plan& plan_;
    std::size_t programCells_ = 0;
    hwy::AlignedFreeUniquePtr<double[]> cells_;  // NOLINT(modernize-avoid-c-arrays): Highway's type
};

}  // namespace descant::escape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
