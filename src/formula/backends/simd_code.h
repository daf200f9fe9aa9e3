#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "formula/graph/program.h"

namespace descant::formula {

/// Programs that take turns at stepping one state, as operations on rows of doubles. A program's output k is the next
/// value of input k. The inputs after those are steady, and so is all that follows from them alone.
struct SimdCode {
    using Row = std::uint32_t;

    enum class Kind : std::uint8_t {
        // Two results, from pairs of rows.
        Product,
        ProductSum,
        Square,
        SquareSum,
        Quotient,
        // One result.
        Copy,
        MultiplyAdd,
        ScaleAdd,  ///< The same, with a last factor that all points share, and so is loaded once.
        Dot,
        Norm,
        Primitive,  ///< `op`, of real numbers.
    };

    struct Instruction {
        Kind kind = Kind::Primitive;
        Op op = Op::Add;
        std::array<Row, 2> results{};
        std::array<Row, 6> operands{};
    };
    using Instructions = std::vector<Instruction>;

    /// `realInputs` have no imaginary row to keep up.
    SimdCode(std::span<const Program> programs, std::size_t inputs, Inputs realInputs, std::size_t givens);

    /// Row 0 holds zeros. Each input and given has two rows, and each state input a second pair: a step reads the
    /// pair of its `side`, and writes the other.
    [[nodiscard]] Row inputRow(std::size_t input, std::size_t side) const {
        return static_cast<Row>(1 + 2 * (input < stateCount && side == 1 ? inputCount + input : input));
    }
    [[nodiscard]] Row givenRow(std::size_t given) const {
        return static_cast<Row>(1 + 2 * (inputCount + stateCount + given));
    }

    std::size_t inputCount;
    std::size_t stateCount;
    Row rowCount;
    Instructions steady;
    std::vector<std::array<Instructions, 2>> turns;  ///< For each side.
};

}  // namespace descant::formula
