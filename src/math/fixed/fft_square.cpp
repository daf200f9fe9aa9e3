// z^2 + c as one complex convolution, by an FFT in doubles.
//
// The digits of z are the complex coefficients of a polynomial in x. They are cut into one segment of M digits for each
// SIMD lane, so that carrying needs no shuffles. The first pass reduces the polynomial modulo x^M - r for each root of
// unity r of order 2 * lanes, one to a lane. Further passes split each modulus x^n - r into its factors, lane by lane,
// until 4 to 7 coefficients are left, which are squared directly. The inverse passes then join the factors again.

#include <array>
#include <numbers>

#include "math/fixed/digits.h"
#include "math/fixed/fixed_square.h"

// Highway compiles this file again for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "math/fixed/fft_square.cpp"
#include <hwy/foreach_target.h>

#include "math/simd/doubles-inl.h"

HWY_BEFORE_NAMESPACE();
namespace descant::HWY_NAMESPACE {
namespace {

using namespace simd::HWY_NAMESPACE;

/// One complex number for each lane, in memory.
struct alignas(lanes * sizeof(double)) Lanes {
    std::array<double, lanes> re{};
    std::array<double, lanes> im{};

    [[nodiscard]] HWY_INLINE SimdComplex get() const { return {hn::Load(tag, re.data()), hn::Load(tag, im.data())}; }
    HWY_INLINE void set(const SimdComplex& value) {
        hn::Store(value.re, tag, re.data());
        hn::Store(value.im, tag, im.data());
    }
};

/// An angle for each lane, in turns. All are multiples of a power of two, so halving them is exact.
using Angles = std::array<double, lanes>;

Angles mapped(Angles angles, double factor, double shift = 0) {
    for (double& angle : angles) angle = angle * factor + shift;
    return angles;
}

Lanes rootsAt(const Angles& angles, double scale = 1) {
    Lanes roots;
    for (std::size_t lane = 0; lane < lanes; ++lane) {
        const double radians = 2 * std::numbers::pi * (angles[lane] - std::round(angles[lane]));
        roots.re[lane] = scale * std::cos(radians);
        roots.im[lane] = scale * std::sin(radians);
    }
    return roots;
}

HWY_INLINE SimdComplex minus(const SimdComplex& a, const SimdComplex& b) {
    return {a.re - b.re, a.im - b.im};
}
/// a + i b and a - i b.
HWY_INLINE SimdComplex plusI(const SimdComplex& a, const SimdComplex& b) {
    return {a.re - b.im, a.im + b.re};
}
HWY_INLINE SimdComplex minusI(const SimdComplex& a, const SimdComplex& b) {
    return {a.re + b.im, a.im - b.re};
}
HWY_INLINE SimdComplex timesConjugate(const SimdComplex& a, const SimdComplex& b) {
    return {hn::MulAdd(a.im, b.im, a.re * b.re), hn::NegMulAdd(a.re, b.im, a.im * b.re)};
}

/// Squares a polynomial of `Size` coefficients modulo x^Size - root.
template <std::size_t Size>
HWY_INLINE void squareDirectly(Lanes* values, const SimdComplex& root) {
    std::array<SimdComplex, Size> a;
#pragma GCC unroll 7
    for (std::size_t index = 0; index < Size; ++index) a[index] = values[index].get();
    // Half of the product's coefficient of x^power. The factor 2 is part of the last pass's scale.
    const auto halfCoefficient = [&](std::size_t power) HWY_ATTR __attribute__((always_inline)) {
        const std::size_t middle = power / 2;
        SimdComplex sum = power % 2 == 0
                              ? SimdComplex{(a[middle].re - a[middle].im) * (a[middle].re + a[middle].im) * all(0.5),
                                            a[middle].re * a[middle].im}
                              : times(a[middle], a[middle + 1]);
#pragma GCC unroll 7
        for (std::size_t low = power < Size ? 0 : power - Size + 1; low < middle; ++low)
            sum = timesPlus(a[low], a[power - low], sum);
        return sum;
    };
#pragma GCC unroll 7
    for (std::size_t power = 0; power + 1 < Size; ++power)
        values[power].set(timesPlus(root, halfCoefficient(power + Size), halfCoefficient(power)));
    values[Size - 1].set(halfCoefficient(Size - 1));
}

/// Whether a polynomial of `size` coefficients is split in two first, so that only splits in four remain.
bool splitsInTwo(std::size_t size, std::size_t leaf) {
    return std::countr_zero(size / leaf) % 2 == 1;
}

/// Appends the roots that `squareModulo` reads, in its order, for the modulus x^size - exp(2 pi i angle).
void listRoots(std::size_t size, std::size_t leaf, const Angles& angles, std::vector<Lanes>& roots) {
    if (size == leaf) return roots.push_back(rootsAt(angles));
    const int parts = splitsInTwo(size, leaf) ? 2 : 4;
    for (int power = 1; power < parts; ++power) roots.push_back(rootsAt(mapped(angles, 1.0 * power / parts)));
    for (int part = 0; part < parts; ++part)
        listRoots(size / static_cast<std::size_t>(parts), leaf, mapped(angles, 1.0 / parts, 1.0 * part / parts), roots);
}

/// Squares a polynomial modulo x^size - r, and multiplies it by size / (2 Leaf). Returns the first root not read.
template <std::size_t Leaf>
const Lanes* squareModulo(Lanes* HWY_RESTRICT values, std::size_t size, const Lanes* HWY_RESTRICT roots) {
    if (splitsInTwo(size, Leaf)) {
        const std::size_t half = size / 2;
        const SimdComplex root = roots->get();
        for (Lanes* at = values; at != values + half; ++at) {
            const SimdComplex low = at->get();
            const SimdComplex high = times(at[half].get(), root);
            at->set(plus(low, high));
            at[half].set(minus(low, high));
        }
        const Lanes* next = squareModulo<Leaf>(values + half, half, squareModulo<Leaf>(values, half, roots + 1));
        for (Lanes* at = values; at != values + half; ++at) {
            const SimdComplex first = at->get();
            const SimdComplex second = at[half].get();
            at->set(plus(first, second));
            at[half].set(timesConjugate(minus(first, second), root));
        }
        return next;
    }
    const std::size_t quarter = size / 4;
    for (Lanes* at = values; at != values + quarter; ++at) {
        const SimdComplex a = at->get();
        const SimdComplex b = times(at[quarter].get(), roots[0].get());
        const SimdComplex c = times(at[2 * quarter].get(), roots[1].get());
        const SimdComplex d = times(at[3 * quarter].get(), roots[2].get());
        at->set(plus(plus(a, c), plus(b, d)));
        at[quarter].set(plusI(minus(a, c), minus(b, d)));
        at[2 * quarter].set(minus(plus(a, c), plus(b, d)));
        at[3 * quarter].set(minusI(minus(a, c), minus(b, d)));
    }
    const Lanes* next = roots + 3;
    for (Lanes* part = values; part != values + size; part += quarter) {
        if (quarter == Leaf) {
            squareDirectly<Leaf>(part, next++->get());
        } else {
            next = squareModulo<Leaf>(part, quarter, next);
        }
    }
    for (Lanes* at = values; at != values + quarter; ++at) {
        const SimdComplex a = at->get();
        const SimdComplex b = at[quarter].get();
        const SimdComplex c = at[2 * quarter].get();
        const SimdComplex d = at[3 * quarter].get();
        at->set(plus(plus(a, c), plus(b, d)));
        at[quarter].set(timesConjugate(minusI(minus(a, c), minus(b, d)), roots[0].get()));
        at[2 * quarter].set(timesConjugate(minus(plus(a, c), plus(b, d)), roots[1].get()));
        at[3 * quarter].set(timesConjugate(plusI(minus(a, c), minus(b, d)), roots[2].get()));
    }
    return next;
}

/// The size of a transform.
struct Shape {
    std::size_t leaf = 4;     ///< The coefficients that are squared directly, from 4 to 7.
    std::size_t length = 16;  ///< The digits in each lane: `leaf` times a power of two from 4 up.
    int digitBits = 0;

    /// The digits beyond the last one are dropped from the product. Their sums are below 2^51 like all others.
    [[nodiscard]] long bits() const { return digitBits * static_cast<long>(length * lanes) - 52; }

    /// The shortest transform with this precision. Its digits are so short that no sum of products can pass 2^50,
    /// whatever they are, so a double still has fraction bits in which to see the rounding error.
    static Shape of(long bits, int narrowing) {
        for (std::size_t multiple = 4;; multiple *= 2) {
            for (std::size_t leaf = 4; leaf <= 7; ++leaf) {
                const auto digits = static_cast<double>(leaf * multiple * lanes);
                const Shape shape{leaf, leaf * multiple, static_cast<int>((51 - std::log2(digits)) / 2) - narrowing};
                if (shape.bits() >= bits) return shape;
            }
        }
    }
};

class FftSquare final : public FixedSquare {
public:
    FftSquare(const BigComplex& z, const BigComplex& c, Shape shape)
        : shape_(shape),
          format_{shape.digitBits, 0},
          z_(lanesOf(z)),
          c_(lanesOf(c)),
          next_(shape.length),
          residues_(2 * shape.length) {
        Angles angles;
        for (std::size_t lane = 0; lane < lanes; ++lane) angles[lane] = static_cast<double>(lane) / (2 * lanes);
        listRoots(shape.length, shape.leaf, angles, roots_);
        listRoots(shape.length, shape.leaf, mapped(angles, 1, 0.5), roots_);
        const double scale = static_cast<double>(shape.leaf) / static_cast<double>(shape.length * lanes);
        for (std::size_t lane = 0; lane < lanes; ++lane) {
            forward_[lane] = rootsAt(mapped(angles, static_cast<double>(lane)));
            inverse_[lane] = rootsAt(mapped(angles, -static_cast<double>(lane)), scale);
            alternating_.re[lane] = lane % 2 == 0 ? 1 : -1;
        }
    }

    [[nodiscard]] long bits() const override { return shape_.bits(); }

    bool resize(long bits) override {
        return bits > maxSchoolbookBits && bits <= shape_.bits() && Shape::of(bits, 0).length >= shape_.length;
    }

    bool step(bool conjugates, glm::dvec2& rounded) override {
        reduce();
        const std::array squares{squareModulo<4>, squareModulo<5>, squareModulo<6>, squareModulo<7>};
        const auto square = squares[shape_.leaf - 4];
        square(&residues_[shape_.length], shape_.length, square(residues_.data(), shape_.length, roots_.data()));
        if (!joinAndCarry(conjugates)) return false;
        std::swap(z_, next_);
        rounded = {part(0).toDouble(), part(1).toDouble()};
        return true;
    }

    [[nodiscard]] FloatExp part(int which) const override {
        return format_.approximate(shape_.length * lanes, [&](std::size_t index) { return digitAt(which, index); });
    }
    [[nodiscard]] BigComplex value() const override {
        const auto exactPart = [&](int which) {
            std::vector<std::int64_t> digits(shape_.length * lanes);
            for (std::size_t index = 0; index < digits.size(); ++index)
                digits[index] = static_cast<std::int64_t>(digitAt(which, index));
            return format_.valueOf(digits);
        };
        return {exactPart(0), exactPart(1)};
    }

private:
    /// The exact coefficients are integers. A step is refused if any computed one is further than this from an integer.
    /// An error of 3/4 or more would pass unseen only if all the others, which are of like size, stayed below 1/4.
    static constexpr double maxRoundingError = 0.25;

    [[nodiscard]] double digitAt(int which, std::size_t index) const {
        const std::size_t lane = index < shape_.length ? 0 : index / shape_.length;
        const Lanes& digits = z_[index - lane * shape_.length];
        return (which == 0 ? digits.re : digits.im)[lane];
    }

    [[nodiscard]] std::vector<Lanes> lanesOf(const BigComplex& value) const {
        std::vector<Lanes> result(shape_.length);
        const std::vector<std::int64_t> re = format_.digitsOf(value.re, shape_.length * lanes);
        const std::vector<std::int64_t> im = format_.digitsOf(value.im, shape_.length * lanes);
        for (std::size_t lane = 0, index = 0; lane < lanes; ++lane) {
            for (Lanes& digits : result) {
                digits.re[lane] = static_cast<double>(re[index]);
                digits.im[lane] = static_cast<double>(im[index++]);
            }
        }
        return result;
    }

    /// The first pass. The roots of the second half of `residues_` are the negatives of those of the first.
    void reduce() {
        const std::array<Lanes, lanes> factors = forward_;
        const std::size_t length = shape_.length;
        Lanes* residue = residues_.data();
        for (const Lanes& digits : z_) {
            std::array<SimdComplex, 2> sums{broadcast({digits.re[0], digits.im[0]}), broadcast({0, 0})};
#pragma GCC unroll 8
            for (std::size_t lane = 1; lane < lanes; ++lane)
                sums[lane % 2] =
                    timesPlus(broadcast({digits.re[lane], digits.im[lane]}), factors[lane].get(), sums[lane % 2]);
            residue[0].set(plus(sums[0], sums[1]));
            residue++[length].set(minus(sums[0], sums[1]));
        }
    }

    /// The last pass, which also rounds, adds c and carries into `next_`. Returns whether the rounding was safe.
    bool joinAndCarry(bool conjugates) {
        const std::array<Lanes, lanes> factors = inverse_;
        const std::size_t length = shape_.length;
        const Lanes* residues = residues_.data();
        const Lanes* c = c_.data();
        Lanes* next = next_.data();
        const Real signs = alternating_.get().re;
        const Real base = all(powerOfTwo(shape_.digitBits));
        const Real inverseBase = all(powerOfTwo(-shape_.digitBits));
        SimdComplex carry = broadcast({0, 0});
        const auto takeDigits = [&](const SimdComplex& addend) HWY_ATTR {
            const SimdComplex sum = plus(addend, carry);
            carry = {hn::Round(sum.re * inverseBase), hn::Round(sum.im * inverseBase)};
            return SimdComplex{hn::NegMulAdd(carry.re, base, sum.re), hn::NegMulAdd(carry.im, base, sum.im)};
        };
        Real error = all(0);
        for (std::size_t index = length; index-- > 0;) {
            const Lanes& first = residues[index];
            const Lanes& second = residues[index + length];
            std::array<SimdComplex, lanes> terms;
#pragma GCC unroll 8
            for (std::size_t lane = 0; lane < lanes; ++lane) {
                const SimdComplex both{hn::MulAdd(all(second.re[lane]), signs, all(first.re[lane])),
                                       hn::MulAdd(all(second.im[lane]), signs, all(first.im[lane]))};
                terms[lane] = lane < 2 ? times(both, factors[lane].get())
                                       : timesPlus(both, factors[lane].get(), terms[lane < 2 ? 0 : lane - 2]);
            }
            const SimdComplex sum = lanes == 1 ? terms[0] : plus(terms.back(), terms[lanes == 1 ? 0 : lanes - 2]);
            const SimdComplex exact{hn::Round(sum.re), hn::Round(sum.im)};
            error = hn::Max(error, largerPart(minus(sum, exact)));
            next[index].set(takeDigits(plus(conjugates ? conjugate(exact) : exact, c[index].get())));
        }
        // Each lane's carry belongs to the last digit of the lane before it. The first lane has none, since z is small.
        Lanes carries;
        carries.set(carry);
        for (auto* part : {&carries.re, &carries.im}) {
            for (std::size_t lane = 0; lane < lanes; ++lane) (*part)[lane] = lane + 1 < lanes ? (*part)[lane + 1] : 0;
        }
        carry = carries.get();
        std::size_t index = length - 1;
        for (int rest = 52 - shape_.digitBits; rest > 1 && index > 0; rest -= shape_.digitBits, --index)
            next[index].set(takeDigits(next[index].get()));
        next[index].set(plus(next[index].get(), carry));
        return hn::AllTrue(tag, error <= all(maxRoundingError));
    }

    Shape shape_;
    DigitFormat format_;
    std::vector<Lanes> z_;
    std::vector<Lanes> c_;
    std::vector<Lanes> next_;
    std::vector<Lanes> residues_;
    std::vector<Lanes> roots_;
    /// The matrices of the first and of the last pass, by columns.
    std::array<Lanes, lanes> forward_;
    std::array<Lanes, lanes> inverse_;
    Lanes alternating_;
};

}  // namespace

// NOLINTNEXTLINE(misc-use-internal-linkage): HWY_EXPORT takes its address
std::unique_ptr<FixedSquare> makeFftSquareForTarget(const BigComplex& z, const BigComplex& c, long bits,
                                                    int narrowing) {
    return std::make_unique<FftSquare>(z, c, Shape::of(bits, narrowing));
}

}  // namespace descant::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace descant {

HWY_EXPORT(makeFftSquareForTarget);

std::unique_ptr<FixedSquare> makeFftSquare(const BigComplex& z, const BigComplex& c, long bits, int narrowing) {
    return HWY_DYNAMIC_DISPATCH(makeFftSquareForTarget)(z, c, bits, narrowing);
}

}  // namespace descant
#endif
