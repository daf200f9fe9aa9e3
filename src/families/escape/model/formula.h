#pragma once

#include <cstdint>
#include <glm/vec2.hpp>
#include <limits>
#include <memory>

#include "families/escape/model/custom_formula.h"
#include "families/escape/model/jacobian.h"

namespace descant::escape {

/// What happens to z before the power. The order is that of FOLD in the shaders.
enum class Fold : std::uint8_t { None, Absolute, Conjugate };

/// A point of a reference orbit. Each part has its own exponent: beside a fold of the Burning Ship, a part that is
/// 1e-400 times the other still matters.
class OrbitPoint {
public:
    OrbitPoint() = default;
    OrbitPoint(FloatExp re, FloatExp im)
        : re_(re.mantissa()),
          im_(im.mantissa()),
          reExponent_(shortened(re.exponent())),
          imExponent_(shortened(im.exponent())) {}

    [[nodiscard]] FloatExp re() const { return {re_, reExponent_}; }
    [[nodiscard]] FloatExp im() const { return {im_, imExponent_}; }
    [[nodiscard]] ComplexExp value() const {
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

/// One of the tuned formulas, z -> fold(z)^power + c, or else a typed one.
struct Formula {
    Fold fold = Fold::None;
    int power = 2;  ///< Of a typed formula: at least that to which any step raises an offset.
    std::shared_ptr<const CustomFormula> typed;

    /// An expression that comes to a tuned formula gives that.
    static Formula of(const Scene& scene);

    [[nodiscard]] bool isPlainSquare() const { return !typed && fold == Fold::None && power == 2; }
    [[nodiscard]] bool keepsAngles() const { return typed ? typed->keepsAngles : fold == Fold::None; }
    /// How many formulas take turns.
    [[nodiscard]] std::size_t turns() const { return typed ? typed->turns() : 1; }
    [[nodiscard]] bool isPolynomial() const { return !typed || typed->degree.has_value(); }
    /// A tuned formula's derivative by z.
    [[nodiscard]] Jacobian slopeAt(const OrbitPoint& z) const;

    /// The period of a tuned formula's cycle through z, of which a multiple is known. It is found in doubles, and is
    /// that multiple if they cannot resolve the cycle.
    [[nodiscard]] long long periodDividing(long long multiple, glm::dvec2 z, glm::dvec2 c) const;

    friend bool operator==(const Formula& a, const Formula& b) {
        return a.typed && b.typed ? *a.typed == *b.typed : a.typed == b.typed && a.fold == b.fold && a.power == b.power;
    }
};

}  // namespace descant::escape
