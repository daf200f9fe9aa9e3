#pragma once

#include <glm/vec2.hpp>
#include <span>
#include <vector>

#include "formula/backends/simd_code.h"

namespace descant::formula {

/// A SimdInterpreter iterates a formula for a batch of points, with the CPU's widest SIMD instructions. Each bytecode
/// instruction runs over the whole batch, so interpreting costs almost nothing. Fill in `current` for each input, call
/// `begin`, and then call `step` for each iteration. Use each object from one thread only.
class SimdInterpreter {
public:
    /// The most points in a batch.
    static constexpr std::size_t width = 128;
    /// The interpreter may process unused points too, up to the next multiple of this number.
    static constexpr std::size_t batchMultiple = 16;

    /// The values of one input, as two arrays of `width` doubles that are aligned for any SIMD instruction set.
    struct ComplexRows {
        double* re;
        double* im;
    };

    /// `code` must outlive the interpreter. `constants` are the complex values of the code's constants.
    SimdInterpreter(const SimdCode& code, std::span<const glm::dvec2> constants);

    [[nodiscard]] ComplexRows current(int input) {
        return rowsAt(code_.inputRow(static_cast<std::size_t>(input), buffer_));
    }
    /// The values that the input had before the last `step`.
    [[nodiscard]] ComplexRows previous(int input) {
        return rowsAt(code_.inputRow(static_cast<std::size_t>(input), 1 - buffer_));
    }

    /// Computes what no step changes. Call it after filling in the inputs of the first `count` points, at most `width`.
    void begin(std::size_t count);
    void step(std::size_t phase = 0);  ///< Iterates once, with the code's program number `phase`. Call `current` anew.

private:
    struct alignas(64) PaddedRow {
        std::array<double, width> values;
        std::array<double, 8> padding;  ///< Keeps rows from mapping to the same cache sets.
    };

    [[nodiscard]] ComplexRows rowsAt(SimdCode::Row row) {
        return {rows_[row].values.data(), rows_[row + 1].values.data()};
    }

    const SimdCode& code_;
    std::vector<PaddedRow> rows_;
    std::size_t count_ = 0;
    std::size_t buffer_ = 0;
};

}  // namespace descant::formula
