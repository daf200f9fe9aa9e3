#pragma once

#include <glm/vec2.hpp>
#include <span>
#include <vector>

#include "formula/backends/simd_code.h"

namespace descant::formula {

/// Steps many points at once, with the widest vectors that this CPU has. Each instruction runs over all the points, so
/// interpreting it costs next to nothing. For one thread.
class SimdInterpreter {
public:
    /// How many points it holds.
    static constexpr std::size_t width = 128;
    /// It works on whole groups of this many.
    static constexpr std::size_t group = 16;

    /// An input's values, with room for `width` of each part. They are aligned for any vector.
    struct Column {
        double* re;
        double* im;
    };

    /// `code` must outlive it.
    SimdInterpreter(const SimdCode& code, std::span<const glm::dvec2> givens);

    [[nodiscard]] Column now(int input) { return columnAt(code_.inputRow(static_cast<std::size_t>(input), side_)); }
    /// What the last step began with.
    [[nodiscard]] Column before(int input) {
        return columnAt(code_.inputRow(static_cast<std::size_t>(input), 1 - side_));
    }

    /// Call it once the inputs of the first `count` points are filled in.
    void begin(std::size_t count);
    void step(std::size_t turn = 0);

private:
    struct alignas(64) Line {
        std::array<double, width> values;
        std::array<double, 8> gap;  ///< Keeps rows from sharing the cache's sets.
    };

    [[nodiscard]] Column columnAt(SimdCode::Row row) {
        return {rows_[row].values.data(), rows_[row + 1].values.data()};
    }

    const SimdCode& code_;
    std::vector<Line> rows_;
    std::size_t count_ = 0;
    std::size_t side_ = 0;
};

}  // namespace descant::formula
