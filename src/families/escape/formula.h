#pragma once

#include <cstdint>
#include <limits>
#include <span>

#include "base/big_float.h"
#include "families/escape/linear_map.h"
#include "scene/scene.h"

namespace descant::escape {

/// What happens to z before the power. The order is that of FOLD in the shaders.
enum class Fold : std::uint8_t { None, Absolute, Conjugate };

/// A point of a reference orbit. Each part has its own exponent: beside a fold of the Burning Ship, a part that is
/// 1e-400 times the other still matters.
class OrbitPoint {
public:
    OrbitPoint() = default;
    OrbitPoint(Wide re, Wide im)
        : re_(re.mantissa()),
          im_(im.mantissa()),
          reExponent_(shortened(re.exponent())),
          imExponent_(shortened(im.exponent())) {}

    [[nodiscard]] Wide re() const { return {re_, reExponent_}; }
    [[nodiscard]] Wide im() const { return {im_, imExponent_}; }
    [[nodiscard]] WideComplex value() const {
        const std::int64_t exponent = std::max(reExponent_, imExponent_);
        if (exponent == std::numeric_limits<std::int32_t>::min()) return {};
        return {re_ * powerOfTwo(reExponent_ - exponent), im_ * powerOfTwo(imExponent_ - exponent), exponent};
    }

private:
    static std::int32_t shortened(std::int64_t exponent) {
        using Limits = std::numeric_limits<std::int32_t>;
        return static_cast<std::int32_t>(std::clamp<std::int64_t>(exponent, Limits::min(), Limits::max()));
    }

    double re_ = 0;
    double im_ = 0;
    std::int32_t reExponent_ = 0;
    std::int32_t imExponent_ = 0;
};

/// z -> fold(z)^power + c
struct Formula {
    Fold fold = Fold::None;
    int power = 2;

    static Formula of(const Scene& scene);

    [[nodiscard]] bool isPlainSquare() const { return fold == Fold::None && power == 2; }
    /// The derivative by z.
    [[nodiscard]] LinearMap slopeAt(const OrbitPoint& z) const;

    friend bool operator==(Formula, Formula) = default;
};

/// Steps a formula in big floats, keeping its scratch numbers between steps.
class BigStepper {
public:
    BigStepper(Formula formula, long bits);

    /// Later results are rounded to this precision; `z` is set to it as well.
    void setBits(long bits, BigComplex& z);
    void step(BigComplex& z, const BigComplex& c);
    /// Multiplies each tangent by the derivative at `z`.
    void carry(const BigComplex& z, std::span<BigComplex> tangents);

private:
    void square(BigComplex& z);
    void multiply(BigComplex& z, const BigComplex& factor);
    void raise(BigComplex& z, int power);
    /// Changes the signs in `value` as the fold does at `z`.
    void foldAs(const BigComplex& z, BigComplex& value) const;

    Formula formula_;
    BigComplex base_;
    BigComplex slope_;
    BigFloat first_;
    BigFloat second_;
};

}  // namespace descant::escape
