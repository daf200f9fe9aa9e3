#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <compare>
#include <cstdint>
#include <glm/vec2.hpp>

namespace descant {

/// Real and complex numbers with a double's precision and a far wider range, for deep zooms.

/// Returns 2^exponent. The result is 0 below the range of normal doubles, and 2^1023 above it.
inline double powerOfTwo(std::int64_t exponent) {
    return std::bit_cast<double>(static_cast<std::uint64_t>(std::clamp<std::int64_t>(exponent + 1023, 0, 2046)) << 52U);
}

/// Returns floor(log2 |value|) for a normal double, and -1023 for zero and subnormals.
inline std::int64_t exponentOf(double value) {
    return static_cast<std::int64_t>((std::bit_cast<std::uint64_t>(value) >> 52U) & 0x7FFU) - 1023;
}

/// The exponent stored for zero. It is below that of any other number, yet can be summed many times without overflow.
inline constexpr std::int64_t zeroExponent = -(std::int64_t{1} << 40);

/// A floatexp number: a double mantissa with a separate 64-bit exponent, so that its range is practically unlimited.
class FloatExp {
public:
    FloatExp() = default;
    // NOLINTNEXTLINE(google-explicit-constructor): mixes with doubles in arithmetic
    FloatExp(double value, std::int64_t exponent = 0) {
        const std::int64_t shift = exponentOf(value);
        if (value == 0) return;
        mantissa_ = value * powerOfTwo(-shift);
        exponent_ = exponent + shift;
    }

    static FloatExp exp2(double power) {
        const double integerPart = std::floor(power);
        return {std::exp2(power - integerPart), static_cast<std::int64_t>(integerPart)};
    }

    /// The mantissa's magnitude is in [1, 2), unless the value is 0.
    [[nodiscard]] double mantissa() const { return mantissa_; }
    [[nodiscard]] std::int64_t exponent() const { return exponent_; }
    /// The value divided by 2^exponent. Like `toDouble`, it gives 0 on underflow, and stays finite on overflow.
    [[nodiscard]] double scaledTo(std::int64_t exponent) const { return mantissa_ * powerOfTwo(exponent_ - exponent); }
    [[nodiscard]] double toDouble() const { return scaledTo(0); }
    /// The base-2 logarithm of the magnitude. Zero gives a huge negative number, not infinity.
    [[nodiscard]] double log2() const {
        return static_cast<double>(exponent_) + (mantissa_ == 0 ? 0 : std::log2(std::abs(mantissa_)));
    }
    [[nodiscard]] double log10() const { return log2() * std::log10(2.0); }

    friend FloatExp abs(FloatExp a) { return a.mantissa_ < 0 ? -a : a; }
    friend FloatExp pow(FloatExp a, double power) { return a.mantissa_ == 0 ? a : exp2(a.log2() * power); }
    friend FloatExp operator-(FloatExp a) {
        a.mantissa_ = -a.mantissa_;
        return a;
    }
    friend FloatExp operator*(FloatExp a, FloatExp b) { return {a.mantissa_ * b.mantissa_, a.exponent_ + b.exponent_}; }
    /// Division by zero gives a number larger than any in use, so that bounds need no special case.
    friend FloatExp operator/(FloatExp a, FloatExp b) {
        return {b.mantissa_ == 0 ? a.mantissa_ : a.mantissa_ / b.mantissa_, a.exponent_ - b.exponent_};
    }
    friend FloatExp operator+(FloatExp a, FloatExp b) {
        const std::int64_t exponent = std::max(a.exponent_, b.exponent_);
        return {a.scaledTo(exponent) + b.scaledTo(exponent), exponent};
    }
    friend FloatExp operator-(FloatExp a, FloatExp b) { return a + -b; }
    friend bool operator==(FloatExp a, FloatExp b) = default;
    friend std::partial_ordering operator<=>(FloatExp a, FloatExp b) {
        const std::int64_t exponent = std::max(a.exponent_, b.exponent_);
        return a.scaledTo(exponent) <=> b.scaledTo(exponent);
    }

private:
    double mantissa_ = 0;
    std::int64_t exponent_ = zeroExponent;
};

/// A complex floatexp number, (re + i im) 2^exponent. The two parts have one exponent, so a part that is about 2^1000
/// times smaller than the other is lost.
struct ComplexExp {
    double re = 0;
    double im = 0;
    std::int64_t exponent = zeroExponent;

    static ComplexExp normalised(double re, double im, std::int64_t exponent = 0) {
        const double larger = std::max(std::abs(re), std::abs(im));
        if (larger == 0) return {};
        const std::int64_t shift = exponentOf(larger);
        const double scale = powerOfTwo(-shift);
        return {re * scale, im * scale, exponent + shift};
    }
    static ComplexExp of(FloatExp re, FloatExp im) {
        const std::int64_t exponent = std::max(re.exponent(), im.exponent());
        return {re.scaledTo(exponent), im.scaledTo(exponent), exponent};
    }

    [[nodiscard]] FloatExp real() const { return {re, exponent}; }
    [[nodiscard]] FloatExp imag() const { return {im, exponent}; }
    /// The value divided by 2^unit. Like `toDoubles`, it gives 0 on underflow.
    [[nodiscard]] glm::dvec2 scaledTo(std::int64_t unit) const {
        return glm::dvec2(re, im) * powerOfTwo(exponent - unit);
    }
    [[nodiscard]] glm::dvec2 toDoubles() const { return scaledTo(0); }

    friend FloatExp abs(const ComplexExp& a) { return {std::sqrt(a.re * a.re + a.im * a.im), a.exponent}; }
    friend ComplexExp conj(const ComplexExp& a) { return {a.re, -a.im, a.exponent}; }
    friend ComplexExp timesI(const ComplexExp& a) { return {-a.im, a.re, a.exponent}; }
    friend ComplexExp operator-(const ComplexExp& a) { return {-a.re, -a.im, a.exponent}; }
    friend ComplexExp operator*(const ComplexExp& a, const ComplexExp& b) {
        return normalised(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re, a.exponent + b.exponent);
    }
    friend ComplexExp operator*(const ComplexExp& a, FloatExp b) {
        return normalised(a.re * b.mantissa(), a.im * b.mantissa(), a.exponent + b.exponent());
    }
    friend ComplexExp inverseOf(const ComplexExp& a) { return conj(a) * (1 / (abs(a) * abs(a))); }
    friend ComplexExp operator+(const ComplexExp& a, const ComplexExp& b) {
        const std::int64_t exponent = std::max(a.exponent, b.exponent);
        const double scaleA = powerOfTwo(a.exponent - exponent);
        const double scaleB = powerOfTwo(b.exponent - exponent);
        return normalised(a.re * scaleA + b.re * scaleB, a.im * scaleA + b.im * scaleB, exponent);
    }
    friend ComplexExp operator-(const ComplexExp& a, const ComplexExp& b) { return a + -b; }
};

}  // namespace descant
