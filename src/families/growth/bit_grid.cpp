#include "families/growth/bit_grid.h"

namespace descant::growth {

BitGrid::BitGrid(int width, int rows) : width_(width), words_((static_cast<std::size_t>(width) + 63) / 64) {
    resize(rows);
}

std::size_t BitGrid::bitIndexOf(int column) const {
    return static_cast<std::size_t>(((column - firstColumn()) % width_ + width_) % width_);
}

void BitGrid::set(int row, int column) {
    this->row(row)[bitIndexOf(column) / 64] |= Bits{1} << bitIndexOf(column) % 64;
}

void BitGrid::shift(std::span<const Bits> from, std::span<Bits> lefts, std::span<Bits> rights) const {
    const auto lastBit = static_cast<unsigned>(width_ - 1) % 64;
    for (std::size_t word = 0; word < words_; ++word) {
        lefts[word] = from[word] << 1U | (word == 0 ? from.back() >> lastBit : from[word - 1] >> 63U);
        rights[word] = from[word] >> 1U | (word + 1 == words_ ? (from.front() & 1U) << lastBit : from[word + 1] << 63U);
    }
}

std::vector<Bits> BitGrid::maskOf(int first, int last) const {
    BitGrid mask(width_, 1);
    for (int column = std::max(first, firstColumn()); column <= last && column < firstColumn() + width_; ++column)
        mask.set(0, column);
    return mask.bits_;
}

}  // namespace descant::growth
