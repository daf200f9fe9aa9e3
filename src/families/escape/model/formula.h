#pragma once

#include <cstdint>
#include <glm/vec2.hpp>
#include <limits>
#include <memory>

#include "families/escape/model/custom_formula.h"
#include "families/escape/model/jacobian.h"

namespace descant::escape {

/// A built-in formula is fold(z)^power + c. `Absolute` is |Re z| + i |Im z|. The order matches FOLD in the shaders.
enum class Fold : std::uint8_t { None, Absolute, Conjugate };

/// A point of a reference orbit, with FloatExp parts. The real and imaginary parts have separate exponents, because
/// near a fold of the Burning Ship a part that is 1e-400 times the other still matters.
class OrbitPoint {
public:
    OrbitPoint() = default;
    OrbitPoint(FloatExp re, FloatExp im)
        : re_(re.mantissa()),
          im_(im.mantissa()),
          reExponent_(clampToInt32(re.exponent())),
          imExponent_(clampToInt32(im.exponent())) {}

    [[nodiscard]] FloatExp re() const { return {re_, reExponent_}; }
    [[nodiscard]] FloatExp im() const { return {im_, imExponent_}; }
    [[nodiscard]] ComplexExp value() const {
        const std::int64_t exponent = std::max(reExponent_, imExponent_);
        if (exponent == std::numeric_limits<std::int32_t>::min()) return {};
        return {re_ * powerOfTwo(reExponent_ - exponent), im_ * powerOfTwo(imExponent_ - exponent), exponent};
    }

private:
    static std::int32_t clampToInt32(std::int64_t exponent) {
        using Limits = std::numeric_limits<std::int32_t>;
        return static_cast<std::int32_t>(std::clamp<std::int64_t>(exponent, Limits::min(), Limits::max()));
    }

    double re_ = 0;
    double im_ = 0;
    std::int32_t reExponent_ = 0;
    std::int32_t imExponent_ = 0;
};

/// The map that is iterated: a built-in formula, z -> fold(z)^power + c, or a custom one if `custom` is set.
struct Formula {
    Fold fold = Fold::None;
    int power = 2;  ///< For a custom formula, a bound on the power to which a step raises offsets.
    std::shared_ptr<const CustomFormula> custom;

    /// The scene's formula. An expression that is equivalent to a built-in formula gives the built-in one.
    static Formula of(const Scene& scene);

    [[nodiscard]] bool isPlainSquare() const { return !custom && fold == Fold::None && power == 2; }
    [[nodiscard]] bool isConformal() const { return custom ? custom->isConformal : fold == Fold::None; }
    /// The number of hybrid phases, which are the formulas that an orbit applies in rotation.
    [[nodiscard]] std::size_t phaseCount() const { return custom ? custom->phaseCount() : 1; }
    [[nodiscard]] bool isPolynomial() const { return !custom || custom->degree.has_value(); }
    /// The derivative of a built-in formula with respect to z.
    [[nodiscard]] Jacobian jacobianAt(const OrbitPoint& z) const;

    /// The least period of a built-in formula's cycle through z, given a multiple of it. The search uses doubles, and
    /// returns `multiple` if they cannot resolve the cycle.
    [[nodiscard]] long long leastPeriod(long long multiple, glm::dvec2 z, glm::dvec2 c) const;

    friend bool operator==(const Formula& a, const Formula& b) {
        return a.custom && b.custom ? *a.custom == *b.custom
                                    : a.custom == b.custom && a.fold == b.fold && a.power == b.power;
    }
};

}  // namespace descant::escape
