#include "formula/backends/big_evaluator.h"

#include <algorithm>
#include <utility>

namespace descant::formula {
namespace {

constexpr mpfr_rnd_t nearest = MPFR_RNDN;

bool isNegative(mpfr_srcptr value) {
    return mpfr_nan_p(value) == 0 && mpfr_sgn(value) < 0;
}

/// Makes a value beyond a double's range infinite. The sine of a million-digit number would otherwise take hours.
void overflowAsDouble(mpfr_ptr value) {
    if (mpfr_regular_p(value) && mpfr_get_exp(value) > 1024) mpfr_set_inf(value, mpfr_sgn(value));
}

void evaluateReal(Op op, mpfr_srcptr a, mpfr_srcptr b, mpfr_ptr result, mpfr_ptr scratch) {
    switch (op) {
        case Op::Abs: mpfr_setsign(result, a, 0, nearest); break;
        case Op::MulSign: mpfr_mul_si(result, b, isNegative(a) ? -1 : 1, nearest); break;
        case Op::DiffAbs:
            mpfr_add(result, a, b, nearest);
            mpfr_setsign(result, result, 0, nearest);
            (isNegative(a) ? mpfr_add : mpfr_sub)(result, result, a, nearest);
            break;
        case Op::Sqrt: mpfr_sqrt(result, a, nearest); break;
        case Op::Exp: mpfr_exp(result, a, nearest); break;
        case Op::Log: mpfr_log(result, a, nearest); break;
        case Op::Sin: mpfr_sin(result, a, nearest); break;
        case Op::Cos: mpfr_cos(result, a, nearest); break;
        case Op::Sinh: mpfr_sinh(result, a, nearest); break;
        case Op::Atan2:
            // The language has no negative zero.
            mpfr_set_zero(scratch, 1);
            mpfr_atan2(result, mpfr_zero_p(a) ? scratch : a, mpfr_zero_p(b) ? scratch : b, nearest);
            break;
        case Op::Floor: mpfr_rint_floor(result, a, nearest); break;
        case Op::Less: mpfr_set_si_2exp(result, mpfr_less_p(a, b) != 0 ? 1 : 0, 0, nearest); break;
        default: mpfr_set_si_2exp(result, mpfr_equal_p(a, b) != 0 ? 1 : 0, 0, nearest); break;
    }
}

void setParts(BigComplex& result, mpfr_srcptr re, int reSign, mpfr_srcptr im, int imSign) {
    (reSign < 0 ? mpfr_neg : mpfr_set)(result.re, re, nearest);
    (imSign < 0 ? mpfr_neg : mpfr_set)(result.im, im, nearest);
}

}  // namespace

BigEvaluator::BigEvaluator(const Graph& graph, std::span<const Id> outputs, std::span<const std::string> parameters,
                           long bits, Inputs varying)
    : varying_(varying), bits_(bits), scratch_{BigFloat(bits), BigFloat(bits)} {
    const std::vector<Id> needed = graph.dependenciesOf(outputs);
    const auto indexOf = [&](Id id) { return std::ranges::lower_bound(needed, id) - needed.begin(); };
    for (const Id id : needed) {
        Node step = graph[id];
        for (Id& each : step.operands) each = static_cast<Id>(indexOf(each));
        BigComplex value{BigFloat(bits), BigFloat(step.isReal ? MPFR_PREC_MIN : bits)};
        if (step.op == Op::Number) value.re = BigFloat(graph.textAt(id), bits);
        if (step.op == Op::Parameter) value.re = BigFloat(parameters[static_cast<std::size_t>(step.index)], bits);
        if (step.op == Op::Pi) mpfr_const_pi(value.re, nearest);
        // An integer needs few bits, and MPFR multiplies faster by a short factor.
        if (graph.integerAt(id)) value.re.setBits(64);
        steps_.push_back(step);
        values_.push_back(std::move(value));
    }
    for (const Id output : outputs) outputs_.push_back(static_cast<std::size_t>(indexOf(output)));
}

void BigEvaluator::run(std::span<const BigComplex* const> inputs, long bits) {
    const bool resizes = std::exchange(bits_, bits) != bits;
    if (resizes && hasRun_) scratch_.setBits(bits);
    for (std::size_t index = 0; index < steps_.size(); ++index) {
        const Node& step = steps_[index];
        BigComplex& result = values_[index];
        const bool varies = (step.inputs & varying_) != 0;
        if (step.op < Op::Input || (hasRun_ && !varies)) continue;
        if (resizes && varies) mpfr_set_prec(result.re, bits);
        if (resizes && varies && !step.isReal) mpfr_set_prec(result.im, bits);
        if (step.op == Op::Input) {
            const BigComplex& input = *inputs[static_cast<std::size_t>(step.index)];
            setParts(result, input.re, 1, input.im, 1);
        } else {
            evaluate(step, result);
        }
        overflowAsDouble(result.re);
        step.isReal ? mpfr_set_zero(result.im, 1) : overflowAsDouble(result.im);
    }
    if (!std::exchange(hasRun_, true)) scratch_.setBits(bits);
}

const BigComplex& BigEvaluator::operand(const Node& step, std::size_t index) const {
    return values_[static_cast<std::size_t>(step.operands[index])];
}

void BigEvaluator::evaluate(const Node& step, BigComplex& result) {
    const BigComplex& a = operand(step, 0);
    const BigComplex& b = operand(step, 1);
    switch (step.op) {
        case Op::Add:
        case Op::Subtract:
            (step.op == Op::Add ? mpfr_add : mpfr_sub)(result.re, a.re, b.re, nearest);
            (step.op == Op::Add ? mpfr_add : mpfr_sub)(result.im, a.im, b.im, nearest);
            break;
        case Op::Multiply: multiply(step, result); break;
        case Op::Divide: divide(a, b, result); break;
        case Op::Negate: setParts(result, a.re, -1, a.im, -1); break;
        case Op::Conjugate: setParts(result, a.re, 1, a.im, -1); break;
        case Op::TimesI: setParts(result, a.im, -1, a.re, 1); break;
        case Op::Re: setParts(result, a.re, 1, a.re, 1); break;
        case Op::Im: setParts(result, a.im, 1, a.im, 1); break;
        case Op::MakeComplex: setParts(result, a.re, 1, b.re, 1); break;
        case Op::Modulus: mpfr_hypot(result.re, a.re, a.im, nearest); break;
        case Op::Dot: mpfr_fmma(result.re, a.re, b.re, a.im, b.im, nearest); break;
        case Op::Select: {
            const BigComplex& chosen = a.re.isZero() ? operand(step, 2) : b;
            setParts(result, chosen.re, 1, chosen.im, 1);
            break;
        }
        default: evaluateReal(step.op, a.re, b.re, result.re, scratch_.re);
    }
}

void BigEvaluator::multiply(const Node& step, BigComplex& result) {
    const bool firstIsReal = steps_[static_cast<std::size_t>(step.operands[0])].isReal;
    const BigComplex& a = operand(step, firstIsReal ? 1 : 0);
    const BigComplex& b = operand(step, firstIsReal ? 0 : 1);
    if (firstIsReal || steps_[static_cast<std::size_t>(step.operands[1])].isReal) {
        mpfr_mul(result.re, a.re, b.re, nearest);
        mpfr_mul(result.im, a.im, b.re, nearest);
    } else if (&a == &b) {
        mpfr_add(scratch_.re, a.re, a.im, nearest);
        mpfr_sub(scratch_.im, a.re, a.im, nearest);
        mpfr_mul(result.re, scratch_.re, scratch_.im, nearest);
        mpfr_mul(result.im, a.re, a.im, nearest);
        mpfr_mul_2ui(result.im, result.im, 1, nearest);
    } else {
        mpfr_mul(scratch_.re, a.im, b.im, nearest);
        mpfr_mul(scratch_.im, a.im, b.re, nearest);
        mpfr_mul(result.re, a.re, b.re, nearest);
        mpfr_mul(result.im, a.re, b.im, nearest);
        mpfr_sub(result.re, result.re, scratch_.re, nearest);
        mpfr_add(result.im, result.im, scratch_.im, nearest);
    }
}

void BigEvaluator::divide(const BigComplex& a, const BigComplex& b, BigComplex& result) {
    if (b.im.isZero()) {
        mpfr_div(result.re, a.re, b.re, nearest);
        mpfr_div(result.im, a.im, b.re, nearest);
        return;
    }
    mpfr_fmma(scratch_.re, b.re, b.re, b.im, b.im, nearest);
    mpfr_fmma(result.re, a.re, b.re, a.im, b.im, nearest);
    mpfr_fmms(result.im, a.im, b.re, a.re, b.im, nearest);
    mpfr_div(result.re, result.re, scratch_.re, nearest);
    mpfr_div(result.im, result.im, scratch_.re, nearest);
}

}  // namespace descant::formula
