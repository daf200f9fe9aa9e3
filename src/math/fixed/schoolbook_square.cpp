// z^2 + c by schoolbook multiplication of balanced 58-bit digits. The spare bits of each word let a whole column of
// products be summed in 128 bits, and let digits be added with no carries.

#include <array>
#include <utility>

#include "math/fixed/digits.h"
#include "math/fixed/fixed_square.h"

namespace descant {
namespace {

constexpr int wordBits = 58;
constexpr DigitFormat wordFormat{wordBits, -wordBits};
/// The columns that are not computed, and the rounding, amount to under 2^5 units of the last digit.
constexpr long lostBits = 5;
constexpr std::size_t maxWords = (maxSchoolbookBits + lostBits) / wordBits;

__extension__ using Int128 = __int128;
using Words = std::array<std::int64_t, maxWords>;

struct ComplexWords {
    Words re{};
    Words im{};
};

/// Adds the last digit of `sum` and `addend`, and leaves the carry in `sum`.
[[gnu::always_inline]] inline std::int64_t takeDigit(Int128& sum, std::int64_t addend) {
    constexpr std::int64_t half = std::int64_t{1} << (wordBits - 1);
    sum += addend + half;
    const std::int64_t digit = (static_cast<std::int64_t>(sum) & (2 * half - 1)) - half;
    sum >>= wordBits;
    return digit;
}

/// One step with `Count` digits, fully unrolled. 2xy is (x + y)^2 - x^2 - y^2, since a square
/// takes half the products. Column k of a product has the weight of digit k + 1.
template <std::size_t Count>
void squareWords(ComplexWords& z, const ComplexWords& c, bool conjugates) {
    std::array<std::int64_t, Count> x, y, sum;  // NOLINT(cppcoreguidelines-pro-type-member-init): set next
#pragma GCC unroll 18
    for (std::size_t index = 0; index < Count; ++index) {
        x[index] = z.re[index];
        y[index] = conjugates ? -z.im[index] : z.im[index];
        sum[index] = x[index] + y[index];
    }
    Int128 re = 0;
    Int128 im = 0;
#pragma GCC unroll 18
    for (std::size_t done = 0; done < Count; ++done) {
        const std::size_t column = Count - 1 - done;
        Int128 xx = 0;
        Int128 yy = 0;
        Int128 both = 0;
#pragma GCC unroll 9
        for (std::size_t low = 0; low < (column + 1) / 2; ++low) {
            xx += Int128{x[low]} * x[column - low];
            yy += Int128{y[low]} * y[column - low];
            both += Int128{sum[low]} * sum[column - low];
        }
        re += 2 * (xx - yy);
        im += 2 * (both - xx - yy);
        if (const std::size_t middle = column / 2; column % 2 == 0) {
            re += Int128{sum[middle]} * (x[middle] - y[middle]);
            im += Int128{2 * x[middle]} * y[middle];
        }
        const bool isKept = column + 1 < Count;
        const std::int64_t reDigit = takeDigit(re, isKept ? c.re[column + 1] : 0);
        const std::int64_t imDigit = takeDigit(im, isKept ? c.im[column + 1] : 0);
        if (isKept) {
            z.re[column + 1] = reDigit;
            z.im[column + 1] = imDigit;
        }
    }
    z.re[0] = static_cast<std::int64_t>(re) + c.re[0];
    z.im[0] = static_cast<std::int64_t>(im) + c.im[0];
}

using SquareWords = void (*)(ComplexWords&, const ComplexWords&, bool);

/// The function for each count of digits from 2 up.
constexpr auto unrolledSquares = []<std::size_t... Index>(std::index_sequence<Index...>) {
    return std::array<SquareWords, sizeof...(Index)>{squareWords<Index + 2>...};
}(std::make_index_sequence<maxWords - 1>());

class SchoolbookSquare final : public FixedSquare {
public:
    SchoolbookSquare(const BigComplex& z, const BigComplex& c, long bits) : z_(wordsOf(z)), c_(wordsOf(c)) {
        resize(bits);
    }

    [[nodiscard]] long bits() const override { return static_cast<long>(count_) * wordBits - lostBits; }

    bool resize(long bits) override {
        if (bits > maxSchoolbookBits) return false;
        const auto count = static_cast<std::size_t>(std::max(2L, (bits + lostBits + wordBits - 1) / wordBits));
        for (; count_ < count; ++count_) z_.re[count_] = z_.im[count_] = 0;
        count_ = count;
        square_ = unrolledSquares[count - 2];
        return true;
    }

    bool step(bool conjugates, glm::dvec2& rounded) override {
        square_(z_, c_, conjugates);
        rounded = {toDouble(z_.re), toDouble(z_.im)};
        return true;
    }

    [[nodiscard]] FloatExp part(int which) const override { return approximate(which == 0 ? z_.re : z_.im); }
    [[nodiscard]] BigComplex value() const override {
        return {wordFormat.valueOf(std::span(z_.re).first(count_)), wordFormat.valueOf(std::span(z_.im).first(count_))};
    }

private:
    static ComplexWords wordsOf(const BigComplex& value) {
        ComplexWords words;
        std::ranges::copy(wordFormat.digitsOf(value.re, maxWords), words.re.begin());
        std::ranges::copy(wordFormat.digitsOf(value.im, maxWords), words.im.begin());
        return words;
    }

    [[nodiscard]] FloatExp approximate(const Words& words) const {
        return wordFormat.approximate(count_, [&](std::size_t index) { return static_cast<double>(words[index]); });
    }
    [[nodiscard]] double toDouble(const Words& words) const {
        constexpr double unit = 0x1p-58;
        if (words[0] == 0) return approximate(words).toDouble();
        return (static_cast<double>(words[0]) + static_cast<double>(words[1]) * unit) * unit;
    }

    ComplexWords z_;
    ComplexWords c_;
    std::size_t count_ = maxWords;
    SquareWords square_ = nullptr;
};

}  // namespace

std::unique_ptr<FixedSquare> makeSchoolbookSquare(const BigComplex& z, const BigComplex& c, long bits) {
    return std::make_unique<SchoolbookSquare>(z, c, bits);
}

}  // namespace descant
