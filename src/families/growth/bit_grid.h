#pragma once

#include <bit>
#include <span>
#include <vector>

#include "families/growth/simulation.h"

namespace descant::growth {

using Bits = std::uint64_t;

/// Rows of cells, one bit each, whose ends wrap around. Rows count from 0, and columns as its plot's x does.
class BitGrid {
public:
    BitGrid(int width, int rows);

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

    /// Any column will do.
    void set(int row, int column);
    [[nodiscard]] bool isSet(int row, int column) const;
    /// Gives each cell the state of the one to its left, or to its right.
    void shift(std::span<const Bits> from, std::span<Bits> lefts, std::span<Bits> rights) const;
    /// Clears the bits after a row's last cell.
    void trim(std::span<Bits> row) const { row.back() &= ~Bits{0} >> (64 * words_ - static_cast<std::size_t>(width_)); }
    /// A row with these columns set.
    [[nodiscard]] std::vector<Bits> maskOf(int first, int last) const;

    /// Calls `visit` with the column of each bit of a row's word.
    template <class Visit>
    void forEach(Bits bits, std::size_t word, const Visit& visit) const {
        for (; bits != 0; bits &= bits - 1) visit(firstColumn() + 64 * static_cast<int>(word) + std::countr_zero(bits));
    }

private:
    [[nodiscard]] std::size_t placeOf(int column) const;

    int width_;
    std::size_t words_;
    std::vector<Bits> bits_;
};

}  // namespace descant::growth
