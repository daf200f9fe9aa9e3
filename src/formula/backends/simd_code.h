#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "formula/graph/program.h"

namespace descant::formula {

/// SimdCode is the bytecode that a SimdInterpreter runs, compiled from one Program for each phase (one of the formulas
/// that take turns). Its registers are rows, each of which holds one double for every point.
///
/// A program's output k is the next value of input k, so the first inputs are the state. The remaining inputs, and
/// everything computed from them alone, are invariant: they do not change between iterations.
struct SimdCode {
    using Row = std::uint32_t;

    enum class Kind : std::uint8_t {
        // These take complex numbers as pairs of rows, and give two result rows. The Sum kinds also add an operand.
        Product,
        ProductSum,
        Square,
        SquareSum,
        Quotient,
        // These give one result row.
        Copy,
        MultiplyAdd,
        ScaleAdd,  ///< MultiplyAdd whose last factor is the same for all points, and so is loaded once.
        Dot,
        Norm,
        Primitive,  ///< Applies `Instruction::op` to real numbers.
    };

    struct Instruction {
        Kind kind = Kind::Primitive;
        Op op = Op::Add;
        std::array<Row, 2> results{};
        std::array<Row, 6> operands{};
    };
    using Instructions = std::vector<Instruction>;

    /// Needs at least one program. `inputs` and `constants` are counts. Imaginary rows of `realInputs` are not written.
    SimdCode(std::span<const Program> programs, std::size_t inputs, Inputs realInputs, std::size_t constants);

    /// Row 0 holds zeros. Each input and constant has two rows, real and then imaginary. State inputs are
    /// double-buffered: an iteration reads the pair in its `buffer` (0 or 1), and writes the other pair.
    [[nodiscard]] Row inputRow(std::size_t input, std::size_t buffer) const {
        return static_cast<Row>(1 + 2 * (input < stateCount && buffer == 1 ? inputCount + input : input));
    }
    [[nodiscard]] Row constantRow(std::size_t constant) const {
        return static_cast<Row>(1 + 2 * (inputCount + stateCount + constant));
    }

    std::size_t inputCount;
    std::size_t stateCount;
    Row rowCount;
    Instructions invariant;                           ///< These run once, before the first iteration.
    std::vector<std::array<Instructions, 2>> phases;  ///< Each phase has one version for each buffer that it can read.
};

}  // namespace descant::formula
