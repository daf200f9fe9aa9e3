#include "formula/backends/simd_interpreter.h"

// Highway compiles this file again for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "formula/backends/simd_interpreter.cpp"
#include <hwy/foreach_target.h>

#include "formula/backends/simd_math-inl.h"

HWY_BEFORE_NAMESPACE();
namespace descant::formula::HWY_NAMESPACE {
namespace {

/// Runs one instruction over the first `count` points.
class Sweep {
public:
    Sweep(const SimdCode::Instruction& instruction, double* rows, std::size_t stride, std::size_t count)
        : instruction_(instruction), rows_(rows), stride_(stride), count_(count) {}

    /// `function` takes one SIMD vector for each operand of the instruction, and returns a Real or a SimdComplex.
    template <std::size_t... Operand, class Function>
    HWY_INLINE void run(std::index_sequence<Operand...> /*unused*/, const Function& function) const {
        const std::array<const double*, sizeof...(Operand)> from{rows_ + stride_ * instruction_.operands[Operand]...};
        double* const first = rows_ + stride_ * instruction_.results[0];
        // NOLINTNEXTLINE(misc-const-correctness): a complex result is written there
        double* const second = rows_ + stride_ * instruction_.results[1];
        const std::size_t count = count_;
        for (std::size_t at = 0; at < count; at += 2 * lanes) {
            const auto one = function(hn::Load(tag, from[Operand] + at)...);
            const auto two = function(hn::Load(tag, from[Operand] + at + lanes)...);
            store(one, first + at, second + at);
            store(two, first + at + lanes, second + at + lanes);
        }
    }

    [[nodiscard]] double uniformOperand(std::size_t operand) const {
        return rows_[stride_ * instruction_.operands[operand]];
    }

private:
    static HWY_INLINE void store(Real value, double* first, const double* /*unused*/) { hn::Store(value, tag, first); }
    static HWY_INLINE void store(const SimdComplex& value, double* first, double* second) {
        hn::Store(value.re, tag, first);
        hn::Store(value.im, tag, second);
    }

    const SimdCode::Instruction& instruction_;
    double* rows_;
    std::size_t stride_;
    std::size_t count_;
};

template <std::size_t Count>
constexpr std::make_index_sequence<Count> operands{};

HWY_INLINE void runPrimitive(Op op, const Sweep& sweep) {
    switch (op) {
        case Op::Add: return sweep.run(operands<2>, [](Real a, Real b) HWY_ATTR { return a + b; });
        case Op::Subtract: return sweep.run(operands<2>, [](Real a, Real b) HWY_ATTR { return a - b; });
        case Op::Multiply: return sweep.run(operands<2>, [](Real a, Real b) HWY_ATTR { return a * b; });
        case Op::Divide: return sweep.run(operands<2>, [](Real a, Real b) HWY_ATTR { return a / b; });
        case Op::Negate: return sweep.run(operands<1>, [](Real a) HWY_ATTR { return hn::Neg(a); });
        case Op::Modulus: return sweep.run(operands<2>, [](Real a, Real b) HWY_ATTR { return modulus({a, b}); });
        case Op::Select:
            return sweep.run(operands<3>,
                             [](Real a, Real b, Real c) HWY_ATTR { return hn::IfThenElse(a == all(0), c, b); });
        case Op::Abs: return sweep.run(operands<1>, [](Real a) HWY_ATTR { return hn::Abs(a); });
        case Op::MulSign: return sweep.run(operands<2>, [](Real a, Real b) HWY_ATTR { return mulSign(a, b); });
        case Op::DiffAbs:
            return sweep.run(operands<2>, [](Real a, Real b) HWY_ATTR { return diffAbs(a, mulSign(a, b)); });
        case Op::Sqrt: return sweep.run(operands<1>, [](Real a) HWY_ATTR { return hn::Sqrt(a); });
        case Op::Exp: return sweep.run(operands<1>, [](Real a) HWY_ATTR { return realExp(a); });
        case Op::Log: return sweep.run(operands<1>, [](Real a) HWY_ATTR { return realLog(a); });
        case Op::Sin: return sweep.run(operands<1>, [](Real a) HWY_ATTR { return hn::Sin(tag, reduceAngle(a)); });
        case Op::Cos: return sweep.run(operands<1>, [](Real a) HWY_ATTR { return hn::Cos(tag, reduceAngle(a)); });
        case Op::Sinh: return sweep.run(operands<1>, [](Real a) HWY_ATTR { return realSinh(a); });
        case Op::Atan2: return sweep.run(operands<2>, [](Real a, Real b) HWY_ATTR { return angleOf(a, b); });
        case Op::Floor: return sweep.run(operands<1>, [](Real a) HWY_ATTR { return hn::Floor(a); });
        case Op::Less:
            return sweep.run(operands<2>, [](Real a, Real b) HWY_ATTR { return hn::IfThenElseZero(a < b, all(1)); });
        default:
            return sweep.run(operands<2>, [](Real a, Real b) HWY_ATTR { return hn::IfThenElseZero(a == b, all(1)); });
    }
}

HWY_INLINE void runInstruction(const SimdCode::Instruction& instruction, const Sweep& sweep) {
    using Kind = SimdCode::Kind;
    switch (instruction.kind) {
        case Kind::Product:
            return sweep.run(operands<4>, [](Real a, Real b, Real c, Real d)
                                              HWY_ATTR { return times(SimdComplex{a, b}, SimdComplex{c, d}); });
        case Kind::ProductSum:
            return sweep.run(operands<6>, [](Real a, Real b, Real c, Real d, Real re, Real im) HWY_ATTR {
                return SimdComplex{hn::MulAdd(a, c, hn::NegMulAdd(b, d, re)), hn::MulAdd(a, d, hn::MulAdd(b, c, im))};
            });
        case Kind::Square:
            return sweep.run(operands<2>, [](Real a, Real b) HWY_ATTR {
                return SimdComplex{hn::NegMulAdd(b, b, a * a), (a + a) * b};
            });
        case Kind::SquareSum:
            return sweep.run(operands<4>, [](Real a, Real b, Real re, Real im) HWY_ATTR {
                return SimdComplex{hn::MulAdd(a, a, hn::NegMulAdd(b, b, re)), hn::MulAdd(a + a, b, im)};
            });
        case Kind::Quotient:
            return sweep.run(operands<4>,
                             [](Real a, Real b, Real c, Real d) HWY_ATTR { return divide({a, b}, {c, d}); });
        case Kind::Copy: return sweep.run(operands<1>, [](Real a) HWY_ATTR { return a; });
        case Kind::MultiplyAdd:
            return sweep.run(operands<3>, [](Real a, Real b, Real c) HWY_ATTR { return hn::MulAdd(b, c, a); });
        case Kind::ScaleAdd:
            return sweep.run(operands<2>, [c = sweep.uniformOperand(2)](Real a, Real b)
                                              HWY_ATTR { return hn::MulAdd(b, all(c), a); });
        case Kind::Dot:
            return sweep.run(operands<4>,
                             [](Real a, Real b, Real c, Real d) HWY_ATTR { return hn::MulAdd(a, c, b * d); });
        case Kind::Norm: return sweep.run(operands<2>, [](Real a, Real b) HWY_ATTR { return norm(SimdComplex{a, b}); });
        case Kind::Primitive: return runPrimitive(instruction.op, sweep);
    }
}

}  // namespace

// NOLINTNEXTLINE(misc-use-internal-linkage): HWY_EXPORT takes its address
void runInstructions(const SimdCode::Instructions& instructions, double* rows, std::size_t stride, std::size_t count) {
    static_assert(SimdInterpreter::batchMultiple % (2 * lanes) == 0);
    for (const SimdCode::Instruction& instruction : instructions) {
        runInstruction(instruction, {instruction, rows, stride, count});
    }
}

}  // namespace descant::formula::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace descant::formula {

HWY_EXPORT(runInstructions);

SimdInterpreter::SimdInterpreter(const SimdCode& code, std::span<const glm::dvec2> constants)
    : code_(code), rows_(code.rowCount) {
    for (std::size_t index = 0; index < constants.size(); ++index) {
        const ComplexRows values = rowsAt(code.constantRow(index));
        std::fill_n(values.re, width, constants[index].x);
        std::fill_n(values.im, width, constants[index].y);
    }
}

void SimdInterpreter::begin(std::size_t count) {
    count_ = count;
    HWY_DYNAMIC_DISPATCH(runInstructions)(code_.invariant, rowsAt(0).re, sizeof(PaddedRow) / sizeof(double), count_);
}

void SimdInterpreter::step(std::size_t phase) {
    const SimdCode::Instructions& instructions = code_.phases[phase][buffer_];
    HWY_DYNAMIC_DISPATCH(runInstructions)(instructions, rowsAt(0).re, sizeof(PaddedRow) / sizeof(double), count_);
    buffer_ = 1 - buffer_;
}

}  // namespace descant::formula
#endif
