#pragma once

#include <bit>
#include <span>
#include <vector>

#include "families/growth/simulation.h"

/// Bit-packed storage for cellular automata, so that 64 cells are updated at once.
namespace descant::growth {

using Bits = std::uint64_t;  ///< A word of a row: 64 cells, the leftmost in the lowest bit.

/// A grid of cells packed one per bit, whose rows wrap around. Rows are numbered from 0, and each is (width + 63) / 64
/// words long. Columns are centred on 0, so they begin at -(width / 2).
class BitGrid {
public:
    BitGrid(int width, int rows);  ///< All cells start clear. `width` must be positive.

    [[nodiscard]] int rows() const { return static_cast<int>(bits_.size() / words_); }
    [[nodiscard]] int width() const { return width_; }
    [[nodiscard]] int firstColumn() const { return -(width_ / 2); }
    void resize(int rows) { bits_.resize(words_ * static_cast<std::size_t>(rows)); }
    std::span<Bits> row(int number) {
        return std::span(bits_).subspan(words_ * static_cast<std::size_t>(number), words_);
    }
    [[nodiscard]] std::span<const Bits> row(int number) const {
        return std::span(bits_).subspan(words_ * static_cast<std::size_t>(number), words_);
    }

    /// Columns outside the grid wrap around.
    void set(int row, int column);
    /// Writes each cell's left neighbour to `lefts` and its right one to `rights`. `trim` the results' spare bits.
    void shift(std::span<const Bits> from, std::span<Bits> lefts, std::span<Bits> rights) const;
    /// Clears the bits after a row's last cell.
    void trim(std::span<Bits> row) const { row.back() &= ~Bits{0} >> (64 * words_ - static_cast<std::size_t>(width_)); }
    /// Returns a row with the columns from `first` to `last` set, inclusive. Columns outside the grid are ignored.
    [[nodiscard]] std::vector<Bits> maskOf(int first, int last) const;

    /// Calls `visit` with the column of each set bit in `bits`, which is word number `word` of a row.
    template <class Visit>
    void forEach(Bits bits, std::size_t word, const Visit& visit) const {
        for (; bits != 0; bits &= bits - 1) visit(firstColumn() + 64 * static_cast<int>(word) + std::countr_zero(bits));
    }

private:
    [[nodiscard]] std::size_t bitIndexOf(int column) const;

    int width_;
    std::size_t words_;
    std::vector<Bits> bits_;
};

}  // namespace descant::growth
