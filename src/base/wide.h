#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <compare>
#include <cstdint>

namespace descant {

/// 2^exponent: 0 below the range of normal doubles, and 2^1023 above it.
inline double powerOfTwo(std::int64_t exponent) {
    return std::bit_cast<double>(static_cast<std::uint64_t>(std::clamp<std::int64_t>(exponent + 1023, 0, 2046)) << 52U);
}

/// floor(log2 |value|) of a normal double, and -1023 of zero and subnormals.
inline std::int64_t exponentOf(double value) {
    return static_cast<std::int64_t>((std::bit_cast<std::uint64_t>(value) >> 52U) & 0x7FFU) - 1023;
}

/// The exponent of zero: below every real one, yet safe to add to itself many times.
inline constexpr std::int64_t zeroExponent = -(std::int64_t{1} << 40);

/// A real number with a double's precision and practically no limit to its range.
class Wide {
public:
    Wide() = default;
    // NOLINTNEXTLINE(google-explicit-constructor): mixes with doubles in arithmetic
    Wide(double value, std::int64_t exponent = 0) {
        const std::int64_t shift = exponentOf(value);
        if (value == 0) return;
        mantissa_ = value * powerOfTwo(-shift);
        exponent_ = exponent + shift;
    }

    static Wide exp2(double power) {
        const double whole = std::floor(power);
        return {std::exp2(power - whole), static_cast<std::int64_t>(whole)};
    }

    /// In [1, 2) by magnitude, or 0.
    [[nodiscard]] double mantissa() const { return mantissa_; }
    [[nodiscard]] std::int64_t exponent() const { return exponent_; }
    /// The value divided by 2^exponent.
    [[nodiscard]] double scaledTo(std::int64_t exponent) const { return mantissa_ * powerOfTwo(exponent_ - exponent); }
    [[nodiscard]] double toDouble() const { return scaledTo(0); }
    /// Of the magnitude. Zero gives a huge negative number, not infinity.
    [[nodiscard]] double log2() const {
        return static_cast<double>(exponent_) + (mantissa_ == 0 ? 0 : std::log2(std::abs(mantissa_)));
    }
    [[nodiscard]] double log10() const { return log2() * std::log10(2.0); }

    friend Wide abs(Wide a) { return a.mantissa_ < 0 ? -a : a; }
    friend Wide pow(Wide a, double power) { return a.mantissa_ == 0 ? a : exp2(a.log2() * power); }
    friend Wide operator-(Wide a) {
        a.mantissa_ = -a.mantissa_;
        return a;
    }
    friend Wide operator*(Wide a, Wide b) { return {a.mantissa_ * b.mantissa_, a.exponent_ + b.exponent_}; }
    /// Division by zero gives a number larger than any in use, so that bounds need no special case.
    friend Wide operator/(Wide a, Wide b) {
        return {b.mantissa_ == 0 ? a.mantissa_ : a.mantissa_ / b.mantissa_, a.exponent_ - b.exponent_};
    }
    friend Wide operator+(Wide a, Wide b) {
        const std::int64_t exponent = std::max(a.exponent_, b.exponent_);
        return {a.scaledTo(exponent) + b.scaledTo(exponent), exponent};
    }
    friend Wide operator-(Wide a, Wide b) { return a + -b; }
    friend bool operator==(Wide a, Wide b) = default;
    friend std::partial_ordering operator<=>(Wide a, Wide b) {
        const std::int64_t exponent = std::max(a.exponent_, b.exponent_);
        return a.scaledTo(exponent) <=> b.scaledTo(exponent);
    }

private:
    double mantissa_ = 0;
    std::int64_t exponent_ = zeroExponent;
};

/// (re + i im) 2^exponent. The parts share the exponent, so a part 2^1000 times smaller than the other is lost.
struct WideComplex {
    double re = 0;
    double im = 0;
    std::int64_t exponent = zeroExponent;

    static WideComplex normalised(double re, double im, std::int64_t exponent = 0) {
        const double larger = std::max(std::abs(re), std::abs(im));
        if (larger == 0) return {};
        const std::int64_t shift = exponentOf(larger);
        const double scale = powerOfTwo(-shift);
        return {re * scale, im * scale, exponent + shift};
    }
    static WideComplex of(Wide re, Wide im) {
        const std::int64_t exponent = std::max(re.exponent(), im.exponent());
        return {re.scaledTo(exponent), im.scaledTo(exponent), exponent};
    }

    [[nodiscard]] Wide real() const { return {re, exponent}; }
    [[nodiscard]] Wide imag() const { return {im, exponent}; }

    friend Wide abs(const WideComplex& a) { return {std::sqrt(a.re * a.re + a.im * a.im), a.exponent}; }
    friend WideComplex conj(const WideComplex& a) { return {a.re, -a.im, a.exponent}; }
    friend WideComplex timesI(const WideComplex& a) { return {-a.im, a.re, a.exponent}; }
    friend WideComplex operator-(const WideComplex& a) { return {-a.re, -a.im, a.exponent}; }
    friend WideComplex operator*(const WideComplex& a, const WideComplex& b) {
        return normalised(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re, a.exponent + b.exponent);
    }
    friend WideComplex operator*(const WideComplex& a, Wide b) {
        return normalised(a.re * b.mantissa(), a.im * b.mantissa(), a.exponent + b.exponent());
    }
    friend WideComplex operator+(const WideComplex& a, const WideComplex& b) {
        const std::int64_t exponent = std::max(a.exponent, b.exponent);
        const double scaleA = powerOfTwo(a.exponent - exponent);
        const double scaleB = powerOfTwo(b.exponent - exponent);
        return normalised(a.re * scaleA + b.re * scaleB, a.im * scaleA + b.im * scaleB, exponent);
    }
    friend WideComplex operator-(const WideComplex& a, const WideComplex& b) { return a + -b; }
};

}  // namespace descant
