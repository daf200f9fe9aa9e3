#include "formula/backends/simd_code.h"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

namespace descant::formula {
namespace {

using Row = SimdCode::Row;
using RowKind = SimdCode::Kind;
using Instruction = SimdCode::Instruction;

/// Results get virtual row numbers from here up, until `allocateTemporaries` assigns them actual rows.
constexpr Row firstTemporary = 1U << 30U;

/// The rows of a complex value. A real number has row 0 for its imaginary part.
struct Rows {
    Row re = 0;
    Row im = 0;
};

/// Compiles one program into instructions that read buffer 0. Re, Im and MakeComplex need no instruction.
class Lowering {
public:
    Lowering(SimdCode& code, const Program& program) : code_(code), program_(program), uses_(program.steps.size()) {
        for (const Node& step : program.steps) {
            for (const Id operand : step.operands) {
                if (operand != noNode) ++uses_[static_cast<std::size_t>(operand)];
            }
        }
        for (const Id output : program.outputs) ++uses_[static_cast<std::size_t>(output)];
    }

    SimdCode::Instructions run(Inputs realInputs) && {
        std::vector<bool> isFused(program_.steps.size());
        for (const Node& step : program_.steps) {
            for (const Id operand : {step.operands[0], step.operands[1]}) {
                if (isSum(step) && fuses(operand)) isFused[static_cast<std::size_t>(operand)] = true;
            }
        }
        for (const Node& step : program_.steps) {
            isInvariant_ = isInvariant(step);
            rows_.push_back(isFused[rows_.size()] ? Rows{} : lowered(step));
        }
        isInvariant_ = false;
        for (std::size_t index = 0; index < program_.outputs.size(); ++index) {
            const Rows value = rowsOf(program_.outputs[index]);
            const Row target = code_.inputRow(index, 1);
            storeOutput(value.re, target);
            if ((realInputs & inputBit(static_cast<int>(index))) == 0) storeOutput(value.im, target + 1);
        }
        dropUnused();
        allocateTemporaries();
        return std::move(body_);
    }

private:
    [[nodiscard]] const Node& stepAt(Id index) const { return program_.steps[static_cast<std::size_t>(index)]; }
    [[nodiscard]] Rows rowsOf(Id index) const {
        return index == noNode ? Rows{} : rows_[static_cast<std::size_t>(index)];
    }
    [[nodiscard]] bool isInvariant(const Node& step) const {
        return (step.inputs & (inputBit(static_cast<int>(code_.stateCount)) - 1)) == 0;
    }

    static bool isSum(const Node& step) { return step.op == Op::Add || step.op == Op::Subtract; }

    /// True if an operand of a sum is fused into that sum, and so gets no rows of its own.
    [[nodiscard]] bool fuses(Id operand) const {
        const Node& step = stepAt(operand);
        return uses_[static_cast<std::size_t>(operand)] == 1 && !isInvariant(step) &&
               (isSum(step) || step.op == Op::Multiply);
    }

    Rows emit(RowKind kind, std::array<Row, 6> operands, Op op = Op::Add) {
        const auto fresh = [&] { return isInvariant_ ? code_.rowCount++ : nextTemporary_++; };
        const Rows result{fresh(), kind < RowKind::Copy ? fresh() : 0};
        (isInvariant_ ? code_.invariant : body_).push_back({kind, op, {result.re, result.im}, operands});
        return result;
    }

    Row primitive(Op op, Row a, Row b = 0, Row c = 0) {
        if ((op == Op::Add || op == Op::Subtract) && b == 0) return a;
        if (op == Op::Add && a == 0) return b;
        if ((op == Op::Negate || op == Op::Divide) && a == 0) return 0;
        if (op == Op::Select && b == 0 && c == 0) return 0;
        return emit(RowKind::Primitive, {a, b, c}, op).re;
    }

    Rows negated(Rows value, bool invariant) {
        const bool before = std::exchange(isInvariant_, invariant);
        value = {primitive(Op::Negate, value.re), primitive(Op::Negate, value.im)};
        isInvariant_ = before;
        return value;
    }

    /// Emits `addend` plus or minus a product. Negations move into an invariant factor, if any, where they are free.
    Rows product(const Node& step, Rows addend, bool subtracts = false) {
        Id first = step.operands[0];
        Id second = step.operands[1];
        if (isInvariant(stepAt(first))) std::swap(first, second);
        bool invariant = isInvariant(stepAt(second));
        Rows a = rowsOf(first);
        Rows b = subtracts ? negated(rowsOf(second), invariant) : rowsOf(second);
        const bool adds = addend.re != 0 || addend.im != 0;
        if (a.im != 0 && b.im != 0) {
            if (a.re == b.re && a.im == b.im) {
                return emit(adds ? RowKind::SquareSum : RowKind::Square, {a.re, a.im, addend.re, addend.im});
            }
            return emit(adds ? RowKind::ProductSum : RowKind::Product, {a.re, a.im, b.re, b.im, addend.re, addend.im});
        }
        if (b.im != 0) {
            std::swap(a, b);
            invariant = false;
        }
        const auto part = [&](Row factor, Row plus) {
            if (factor == 0) return plus;
            Row scale = b.re;
            const auto gives = [&](const Instruction& each) { return each.results[0] == factor; };
            if (const auto made = std::ranges::find_if(body_, gives);
                invariant && made != body_.end() && made->op == Op::Negate) {
                factor = made->operands[0];
                scale = negated({scale}, true).re;
            }
            if (plus == 0) return primitive(Op::Multiply, factor, scale);
            const bool isShared = invariant && stepAt(second).op == Op::Constant;
            return emit(isShared ? RowKind::ScaleAdd : RowKind::MultiplyAdd, {plus, factor, scale}).re;
        };
        return {part(a.re, addend.re), part(a.im, addend.im)};
    }

    /// Adds to `total` the fused products of a sum if `products` is true, and its other terms otherwise.
    Rows accumulateTerms(const Node& sum, bool products, Rows total, bool subtracts = false) {
        for (const std::size_t index : {0U, 1U}) {
            const Id term = sum.operands[index];
            const bool minus = subtracts != (index == 1 && sum.op == Op::Subtract);
            if (fuses(term) && isSum(stepAt(term))) {
                total = accumulateTerms(stepAt(term), products, total, minus);
            } else if (fuses(term) && products) {
                total = product(stepAt(term), total, minus);
            } else if (!fuses(term) && !products) {
                const Op op = minus ? Op::Subtract : Op::Add;
                total = {primitive(op, total.re, rowsOf(term).re), primitive(op, total.im, rowsOf(term).im)};
            }
        }
        return total;
    }

    Rows lowered(const Node& step) {
        // Stores limit the speed, so each product is added by the instruction that computes it.
        if (isSum(step)) return accumulateTerms(step, true, accumulateTerms(step, false, {}));
        const Rows a = rowsOf(step.operands[0]);
        const Rows b = rowsOf(step.operands[1]);
        const Rows c = rowsOf(step.operands[2]);
        const auto index = static_cast<std::size_t>(step.index);
        switch (step.op) {
            case Op::Input:
            case Op::Constant: {
                const Row first = step.op == Op::Input ? code_.inputRow(index, 0) : code_.constantRow(index);
                return {first, step.isReal ? 0 : first + 1};
            }
            case Op::Negate: return negated(a, isInvariant_);
            case Op::Multiply: return product(step, {});
            case Op::Divide:
                if (b.im != 0) return emit(RowKind::Quotient, {a.re, a.im, b.re, b.im});
                return {primitive(step.op, a.re, b.re), primitive(step.op, a.im, b.re)};
            case Op::Conjugate: return {a.re, primitive(Op::Negate, a.im)};
            case Op::TimesI: return {primitive(Op::Negate, a.im), a.re};
            case Op::Re: return {a.re};
            case Op::Im: return {a.im};
            case Op::MakeComplex: return {a.re, b.re};
            case Op::Modulus: return {primitive(step.op, a.re, a.im)};
            case Op::Dot:
                if (step.operands[0] == step.operands[1]) return emit(RowKind::Norm, {a.re, a.im});
                return emit(RowKind::Dot, {a.re, a.im, b.re, b.im});
            case Op::Select: return {primitive(step.op, a.re, b.re, c.re), primitive(step.op, a.re, b.im, c.im)};
            default: return {primitive(step.op, a.re, b.re)};
        }
    }

    /// Puts an output in the state row `target`: by computing it directly there if possible, and otherwise by a copy.
    void storeOutput(Row value, Row target) {
        if (value < firstTemporary || !allocated_.try_emplace(value, target).second) {
            body_.push_back({RowKind::Copy, Op::Add, {target}, {value}});
        }
    }

    void dropUnused() {
        std::set<Row> used;
        const auto isUsed = [&](Row row) {
            return row != 0 && (row < firstTemporary || used.contains(row) || allocated_.contains(row));
        };
        for (auto each = body_.end(); each != body_.begin();) {
            if (std::ranges::any_of((--each)->results, isUsed)) {
                used.insert(each->operands.begin(), each->operands.end());
            } else {
                each = body_.erase(each);
            }
        }
    }

    /// Allocates rows to temporaries. A row is reused as soon as it is free, so that the data stays in the L1 cache.
    void allocateTemporaries() {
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
                row = allocated_.at(row);
                if (ends && row >= firstScratch) free.push_back(row);
            }
            for (Row& row : instruction.results) {
                if (row < firstTemporary) continue;
                if (!allocated_.contains(row)) {
                    if (free.empty()) free.push_back(code_.rowCount++);
                    allocated_[row] = free.back();
                    free.pop_back();
                }
                row = allocated_[row];
            }
        }
    }

    SimdCode& code_;
    const Program& program_;
    std::vector<int> uses_;
    std::vector<Rows> rows_;
    SimdCode::Instructions body_;
    std::map<Row, Row> allocated_;
    Row nextTemporary_ = firstTemporary;
    bool isInvariant_ = false;
};

}  // namespace

SimdCode::SimdCode(std::span<const Program> programs, std::size_t inputs, Inputs realInputs, std::size_t constants)
    : inputCount(inputs), stateCount(programs.front().outputs.size()), rowCount(constantRow(constants)) {
    const Row distance = inputRow(0, 1) - inputRow(0, 0);
    const auto swapBuffer = [&](Row& row) {
        if (row >= inputRow(0, 1) && row < constantRow(0)) {
            row -= distance;
        } else if (row != 0 && row < 1 + 2 * stateCount) {
            row += distance;
        }
    };
    for (const Program& program : programs) {
        const Instructions first = Lowering(*this, program).run(realInputs);
        Instructions second = first;
        for (Instruction& instruction : second) {
            std::ranges::for_each(instruction.results, swapBuffer);
            std::ranges::for_each(instruction.operands, swapBuffer);
        }
        phases.push_back({first, second});
    }
}

}  // namespace descant::formula
