#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "math/big_float.h"

namespace descant {

/// Converts between BigFloat and fixed-point numbers in balanced digits, most significant first. A balanced digit of b
/// bits lies between -2^(b - 1) and 2^(b - 1). The first digit is unbounded, and so holds the integer part too.
struct DigitFormat {
    int digitBits = 0;      ///< From 2 to 58.
    int firstExponent = 0;  ///< The first digit counts units of 2 to this power.

    /// Rounds `value` to `count` digits. The first of them must fit in 63 bits.
    [[nodiscard]] std::vector<std::int64_t> digitsOf(const BigFloat& value, std::size_t count) const;
    /// The exact value of the digits, which need not be balanced.
    [[nodiscard]] BigFloat valueOf(std::span<const std::int64_t> digits) const;

    [[nodiscard]] std::int64_t exponentOfDigit(std::size_t index) const {
        return firstExponent - digitBits * static_cast<std::int64_t>(index);
    }

    /// The value of `count` balanced digits to within 2^-52 of itself. `digitAt(index)` returns one as a double.
    template <class DigitAt>
    [[nodiscard]] FloatExp approximate(std::size_t count, const DigitAt& digitAt) const {
        std::size_t first = 0;
        while (first < count && digitAt(first) == 0) ++first;
        double sum = 0;
        for (std::size_t index = std::min(count, first + 2 + static_cast<std::size_t>(56 / digitBits));
             index-- > first;)
            sum = sum * powerOfTwo(-digitBits) + digitAt(index);
        return {sum, exponentOfDigit(first)};
    }
};

}  // namespace descant
