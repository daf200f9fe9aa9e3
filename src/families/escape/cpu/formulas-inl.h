// The built-in formulas in SIMD, as the `Formula` arguments of the kernels: direct steps, perturbed steps and their
// derivatives. `Number` is SimdComplex (doubles) or SimdComplexExp (floatexp: doubles with a separate exponent).
#if defined(DESCANT_FORMULAS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DESCANT_FORMULAS_INL_H
#undef DESCANT_FORMULAS_INL_H
#else
#define DESCANT_FORMULAS_INL_H
#endif

#include <bit>

#include "families/escape/cpu/pixel_list-inl.h"
#include "families/escape/model/formula.h"

HWY_BEFORE_NAMESPACE();
namespace descant::escape::HWY_NAMESPACE {

template <class Number>
HWY_INLINE Number raised(const Number& base, unsigned power) {
    Number result = base;
    for (unsigned bit = std::bit_floor(power) >> 1U; bit != 0; bit >>= 1U) {
        result = times(result, result);
        if ((power & bit) != 0) result = times(result, base);
    }
    return result;
}

/// One point of a reference orbit, as the kernels pass it around.
struct ReferencePoint {
    const ReferenceOrbit& orbit;
    std::size_t index;
    glm::dvec2 value;  ///< Parts that are too small for a double are 0.

    [[nodiscard]] OrbitPoint floatExp() const { return orbit.points.floatExpOf(index, value); }
    template <class Number>
    [[nodiscard]] HWY_INLINE Number as() const {
        if constexpr (Number::isScaled) {
            return Number::of(floatExp().value());
        } else {
            return broadcast(value);
        }
    }
};

/// z^2 + c, which has its own fast code.
struct PlainSquare {
    static constexpr bool isConformal = true;
    static constexpr bool isCustom = false;

    explicit PlainSquare(const Plan& /*unused*/) {}

    static HWY_INLINE SimdComplex step(const SimdComplex& z, const SimdComplex& c) {
        return {hn::MulAdd(z.re, z.re, hn::NegMulAdd(z.im, z.im, c.re)), hn::MulAdd(z.re + z.re, z.im, c.im)};
    }
    /// Advances the derivatives of z through one direct step: dz' = 2 z dz + dc.
    static HWY_INLINE void propagate(const SimdComplex& z, const Tangents<SimdComplex>& cTangents,
                                     Tangents<SimdComplex>& tangents) {
        const SimdComplex twice = plus(z, z);
        const SimdComplex& old = tangents.byX;
        tangents.byX = {hn::MulAdd(twice.re, old.re, hn::NegMulAdd(twice.im, old.im, cTangents.byX.re)),
                        hn::MulAdd(twice.re, old.im, hn::MulAdd(twice.im, old.re, cTangents.byX.im))};
    }

    /// The perturbed step from one point Z of the reference orbit. Here z and c are the pixel's offsets.
    template <class Number>
    class Perturbed {
    public:
        Perturbed(const PlainSquare& /*unused*/, const ReferencePoint& point)
            : twice_(times(point.as<Number>(), all(2))) {}

        /// f(Z + z) - f(Z) = (2 Z + z) z.
        [[nodiscard]] HWY_INLINE Number difference(const Number& z, const SimdComplex& /*point*/) const {
            return times(z, plus(twice_, z));
        }
        /// The whole perturbed step, (2 Z + z) z + c.
        [[nodiscard]] HWY_INLINE SimdComplex step(const SimdComplex& z, const SimdComplex& c) const {
            return timesPlus(z, plus(twice_, z), c);
        }
        /// Multiplies the derivatives by f'(Z + z). The caller adds the c term.
        HWY_INLINE void propagate(const Number& z, const SimdComplex& /*point*/, Tangents<Number>& tangents) const {
            tangents.byX = times(plus(twice_, times(z, all(2))), tangents.byX);
        }

    private:
        Number twice_;
    };
};

/// fold(z)^power + c. Its branches go the same way for a whole picture; `IsShip` removes them for the Burning Ship.
template <bool IsShip>
struct FoldedPower {
    static constexpr bool isConformal = false;
    static constexpr bool isCustom = false;

    [[nodiscard]] HWY_INLINE Fold fold() const { return IsShip ? Fold::Absolute : runtimeFold; }
    [[nodiscard]] HWY_INLINE unsigned power() const { return IsShip ? 2 : runtimePower; }

    Fold runtimeFold;
    unsigned runtimePower;

    explicit FoldedPower(const Plan& plan)
        : runtimeFold(plan.fractal.formula.fold), runtimePower(static_cast<unsigned>(plan.fractal.formula.power)) {}

    [[nodiscard]] HWY_INLINE SimdComplex folded(const SimdComplex& z) const {
        if (fold() == Fold::Absolute) return {hn::Abs(z.re), hn::Abs(z.im)};
        return fold() == Fold::Conjugate ? conjugate(z) : z;
    }
    [[nodiscard]] HWY_INLINE SimdComplex step(const SimdComplex& z, const SimdComplex& c) const {
        return power() == 2 ? PlainSquare::step(folded(z), c) : plus(raised(folded(z), power()), c);
    }
    HWY_INLINE void propagate(const SimdComplex& z, const Tangents<SimdComplex>& cTangents,
                              Tangents<SimdComplex>& tangents) const {
        propagateFolded(folded(z), z, tangents);
        tangents = {plus(tangents.byX, cTangents.byX), plus(tangents.byY, cTangents.byY)};
    }

    /// Multiplies the derivatives by the step's Jacobian. `side` has the signs that z had before the fold.
    template <class Number>
    HWY_INLINE void propagateFolded(const Number& foldedZ, const SimdComplex& side, Tangents<Number>& tangents) const {
        const Number derivative = times(raised(foldedZ, power() - 1), all(power()));
        const Real flipRe = fold() == Fold::Absolute ? hn::CopySign(all(1), side.re) : all(1);
        const Real flipIm =
            fold() == Fold::Absolute ? hn::CopySign(all(1), side.im) : all(fold() == Fold::None ? 1 : -1);
        const auto& [byX, byY] = tangents;
        tangents = {times(derivative, withParts(byX, byX.re * flipRe, byX.im * flipIm)),
                    times(derivative, withParts(byY, byY.re * flipRe, byY.im * flipIm))};
    }

    template <class Number>
    class Perturbed {
    public:
        Perturbed(const FoldedPower& formula, const ReferencePoint& point)
            : formula_(formula), re_(point.floatExp().re()), im_(point.floatExp().im()) {
            const bool absolute = formula.fold() == Fold::Absolute;
            const FloatExp im = formula.fold() == Fold::Conjugate ? -im_ : im_;
            folded_ = Number::of(ComplexExp::of(absolute ? abs(re_) : re_, absolute ? abs(im) : im));
            twice_ = times(folded_, all(2));
            signs_ = broadcast({re_.mantissa() < 0 ? -0.0 : 0.0, im_.mantissa() < 0 ? -0.0 : 0.0});
        }

        [[nodiscard]] HWY_INLINE Number difference(const Number& z, const SimdComplex& /*point*/) const {
            const Number offset = offsetAfterFold(z);
            // (Z + z)^k - Z^k by squaring and multiplying, which never subtracts nearly equal numbers.
            Number reference = folded_;
            Number result = offset;
            for (unsigned bit = std::bit_floor(formula_.power()) >> 1U; bit != 0; bit >>= 1U) {
                result = times(result, plus(times(reference, all(2)), result));
                reference = times(reference, reference);
                if ((formula_.power() & bit) != 0) {
                    result = plus(times(result, plus(folded_, offset)), times(reference, offset));
                    reference = times(reference, folded_);
                }
            }
            return result;
        }

        [[nodiscard]] HWY_INLINE SimdComplex step(const SimdComplex& z, const SimdComplex& c) const {
            if constexpr (!IsShip) return plus(difference(z, c), c);
            const SimdComplex offset = offsetAfterFold(z);
            return timesPlus(offset, plus(twice_, offset), c);
        }

        HWY_INLINE void propagate(const Number& z, const SimdComplex& /*point*/, Tangents<Number>& tangents) const {
            const SimdComplex side{inUnitsOf(z, re_) + z.re, inUnitsOf(z, im_) + z.im};
            formula_.propagateFolded(plus(folded_, offsetAfterFold(z)), side, tangents);
        }

    private:
        static HWY_INLINE Real inUnitsOf(const Number& z, FloatExp part) {
            if constexpr (Number::isScaled) {
                const Real shift = all(static_cast<double>(part.exponent())) - z.exponent;
                return all(part.mantissa()) * twoTo(hn::Min(shift, all(500)));
            } else {
                return all(part.toDouble());
            }
        }

        /// fold(Z + z) - fold(Z). For the Burning Ship this is |X + x| - |X| of each part, without cancellation.
        [[nodiscard]] HWY_INLINE Number offsetAfterFold(const Number& z) const {
            if (formula_.fold() != Fold::Absolute) return formula_.fold() == Fold::Conjugate ? conjugate(z) : z;
            const SimdComplex outward{hn::Xor(z.re, signs_.re), hn::Xor(z.im, signs_.im)};
            if constexpr (Number::isScaled) {
                return withParts(z, diffAbs(inUnitsOf(z, re_), outward.re), diffAbs(inUnitsOf(z, im_), outward.im));
            } else {
                return {hn::Max(outward.re, hn::Neg(twice_.re + outward.re)),
                        hn::Max(outward.im, hn::Neg(twice_.im + outward.im))};
            }
        }

        Number folded_;
        Number twice_;
        SimdComplex signs_;
        const FoldedPower& formula_;
        FloatExp re_;
        FloatExp im_;
    };
};

/// A Jacobian broadcast to all SIMD lanes, such as the A or B of a bivariate linear approximation step (BlaStep).
template <class Formula, class Number>
struct SimdJacobian {
    Number a;
    Number b;

    /// The map z -> (factor z + conjFactor conj(z)) 2^exponent.
    HWY_INLINE SimdJacobian(glm::dvec2 factor, glm::dvec2 conjFactor, std::int64_t exponent)
        : a(Number::of({factor.x, factor.y, exponent})), b(Number::of({conjFactor.x, conjFactor.y, exponent})) {}

    HWY_INLINE Number operator()(const Number& z) const {
        if constexpr (Formula::isConformal) {
            return times(a, z);
        } else {
            return plus(times(a, z), times(b, conjugate(z)));
        }
    }
};

}  // namespace descant::escape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
