#include "formula/vector_code.h"

#include <algorithm>
#include <map>

namespace descant::formula {
namespace {

using Row = VectorCode::Row;
using RowKind = VectorCode::Kind;
using Instruction = VectorCode::Instruction;

/// Results are numbered from here until they are given real rows.
constexpr Row firstTemporary = 1U << 30U;

/// A real number has row 0 for its imaginary part.
struct Rows {
    Row re = 0;
    Row im = 0;
};

/// Turns one program into instructions for side 0. Taking and joining parts costs none.
class Lowering {
public:
    Lowering(VectorCode& code, const Program& program) : code_(code), program_(program), uses_(program.steps.size()) {
        for (const Node& step : program.steps) {
            for (const Id operand : step.operands) {
                if (operand != noNode) ++uses_[static_cast<std::size_t>(operand)];
            }
        }
        for (const Id output : program.outputs) ++uses_[static_cast<std::size_t>(output)];
    }

    VectorCode::Instructions run(Inputs realInputs) && {
        std::vector<bool> isFused(program_.steps.size());
        for (const Node& step : program_.steps) {
            if (const Id product = fusedProduct(step); product != noNode)
                isFused[static_cast<std::size_t>(product)] = true;
        }
        for (const Node& step : program_.steps) {
            isSteady_ = isSteady(step);
            rows_.push_back(isFused[rows_.size()] ? Rows{} : lowered(step));
        }
        isSteady_ = false;
        for (std::size_t index = 0; index < program_.outputs.size(); ++index) {
            const Rows value = rowsOf(program_.outputs[index]);
            const Row target = code_.inputRow(index, 1);
            deliver(value.re, target);
            if ((realInputs & inputBit(static_cast<int>(index))) == 0) deliver(value.im, target + 1);
        }
        placeTemporaries();
        return std::move(body_);
    }

private:
    [[nodiscard]] const Node& stepAt(Id place) const { return program_.steps[static_cast<std::size_t>(place)]; }
    [[nodiscard]] Rows rowsOf(Id place) const {
        return place == noNode ? Rows{} : rows_[static_cast<std::size_t>(place)];
    }
    [[nodiscard]] bool isSteady(const Node& step) const {
        return (step.inputs & (inputBit(static_cast<int>(code_.stateCount)) - 1)) == 0;
    }

    /// The operand of a sum that is worked out together with it.
    [[nodiscard]] Id fusedProduct(const Node& step) const {
        if (step.op != Op::Add) return noNode;
        for (const Id operand : {step.operands[1], step.operands[0]}) {
            const bool isOwn = uses_[static_cast<std::size_t>(operand)] == 1 && !isSteady(stepAt(operand));
            if (isOwn && stepAt(operand).op == Op::Multiply) return operand;
        }
        return noNode;
    }

    Rows emit(RowKind kind, std::array<Row, 6> operands, Op op = Op::Add) {
        const auto fresh = [&] { return isSteady_ ? code_.rowCount++ : nextTemporary_++; };
        const Rows result{fresh(), kind < RowKind::Copy ? fresh() : 0};
        (isSteady_ ? code_.steady : body_).push_back({kind, op, {result.re, result.im}, operands});
        return result;
    }

    Row primitive(Op op, Row a, Row b = 0, Row c = 0) {
        if ((op == Op::Add || op == Op::Subtract) && b == 0) return a;
        if (op == Op::Add && a == 0) return b;
        if ((op == Op::Negate || op == Op::Divide) && a == 0) return 0;
        if (op == Op::Select && b == 0 && c == 0) return 0;
        return emit(RowKind::Primitive, {a, b, c}, op).re;
    }

    Rows product(const Node& step, Rows addend) {
        Rows a = rowsOf(step.operands[0]);
        Rows b = rowsOf(step.operands[1]);
        const bool adds = addend.re != 0 || addend.im != 0;
        if (a.im != 0 && b.im != 0) {
            if (step.operands[0] == step.operands[1]) {
                return emit(adds ? RowKind::SquareSum : RowKind::Square, {a.re, a.im, addend.re, addend.im});
            }
            return emit(adds ? RowKind::ProductSum : RowKind::Product, {a.re, a.im, b.re, b.im, addend.re, addend.im});
        }
        if (b.im != 0) std::swap(a, b);
        const auto part = [&](Row factor, Row plus) {
            if (factor == 0) return plus;
            return plus == 0 ? primitive(Op::Multiply, factor, b.re)
                             : emit(RowKind::MultiplyAdd, {factor, b.re, plus}).re;
        };
        return {part(a.re, addend.re), part(a.im, addend.im)};
    }

    Rows lowered(const Node& step) {
        if (const Id fused = fusedProduct(step); fused != noNode) {
            return product(stepAt(fused), rowsOf(step.operands[step.operands[0] == fused ? 1 : 0]));
        }
        const Rows a = rowsOf(step.operands[0]);
        const Rows b = rowsOf(step.operands[1]);
        const Rows c = rowsOf(step.operands[2]);
        const auto index = static_cast<std::size_t>(step.index);
        switch (step.op) {
            case Op::Input:
            case Op::Given: {
                const Row first = step.op == Op::Input ? code_.inputRow(index, 0) : code_.givenRow(index);
                return {first, step.isReal ? 0 : first + 1};
            }
            case Op::Add:
            case Op::Subtract:
            case Op::Negate: return {primitive(step.op, a.re, b.re), primitive(step.op, a.im, b.im)};
            case Op::Multiply: return product(step, {});
            case Op::Divide:
                if (b.im != 0) return emit(RowKind::Quotient, {a.re, a.im, b.re, b.im});
                return {primitive(step.op, a.re, b.re), primitive(step.op, a.im, b.re)};
            case Op::Conjugate: return {a.re, primitive(Op::Negate, a.im)};
            case Op::TimesI: return {primitive(Op::Negate, a.im), a.re};
            case Op::Re: return {a.re};
            case Op::Im: return {a.im};
            case Op::Join: return {a.re, b.re};
            case Op::Modulus: return {primitive(step.op, a.re, a.im)};
            case Op::Dot: return emit(RowKind::Dot, {a.re, a.im, b.re, b.im});
            case Op::Select: return {primitive(step.op, a.re, b.re, c.re), primitive(step.op, a.re, b.im, c.im)};
            default: return {primitive(step.op, a.re, b.re)};
        }
    }

    /// A result is computed straight into the state's row where it can be.
    void deliver(Row value, Row target) {
        if (value < firstTemporary || !placed_.try_emplace(value, target).second) {
            body_.push_back({RowKind::Copy, Op::Add, {target}, {value}});
        }
    }

    /// Rows are used again as soon as they are free, so that the work stays in the first cache.
    void placeTemporaries() {
        std::map<Row, const Instruction*> lastUse;
        for (const Instruction& instruction : body_) {
            for (const Row row : instruction.operands) lastUse[row] = &instruction;
        }
        const Row firstScratch = code_.rowCount;
        std::vector<Row> free;
        for (Instruction& instruction : body_) {
            for (Row& row : instruction.operands) {
                if (row < firstTemporary) continue;
                const bool ends = lastUse[row] == &instruction;
                if (ends) lastUse[row] = nullptr;
                row = placed_.at(row);
                if (ends && row >= firstScratch) free.push_back(row);
            }
            for (Row& row : instruction.results) {
                if (row < firstTemporary) continue;
                if (!placed_.contains(row)) {
                    if (free.empty()) free.push_back(code_.rowCount++);
                    placed_[row] = free.back();
                    free.pop_back();
                }
                row = placed_[row];
            }
        }
    }

    VectorCode& code_;
    const Program& program_;
    std::vector<int> uses_;
    std::vector<Rows> rows_;
    VectorCode::Instructions body_;
    std::map<Row, Row> placed_;
    Row nextTemporary_ = firstTemporary;
    bool isSteady_ = false;
};

}  // namespace

VectorCode::VectorCode(std::span<const Program> programs, std::size_t inputs, Inputs realInputs, std::size_t givens)
    : inputCount(inputs), stateCount(programs.front().outputs.size()), rowCount(givenRow(givens)) {
    const Row distance = inputRow(0, 1) - inputRow(0, 0);
    const auto changeSide = [&](Row& row) {
        if (row >= inputRow(0, 1) && row < givenRow(0)) {
            row -= distance;
        } else if (row != 0 && row < 1 + 2 * stateCount) {
            row += distance;
        }
    };
    for (const Program& program : programs) {
        const Instructions first = Lowering(*this, program).run(realInputs);
        Instructions second = first;
        for (Instruction& instruction : second) {
            std::ranges::for_each(instruction.results, changeSide);
            std::ranges::for_each(instruction.operands, changeSide);
        }
        turns.push_back({first, second});
    }
}

}  // namespace descant::formula
