#pragma once

#include <memory>

#include "base/non_copyable.h"
#include "math/big_float.h"

namespace descant {

/// Iterates z = z^2 + c in fixed point, by one method of long multiplication. Only the leading half of each product is
/// kept. It needs |z| <= maxZ before each step, and |c| <= maxC. SquareIterator picks among the methods.
class FixedSquare : public Polymorphic {
public:
    static constexpr double maxZ = 4;
    static constexpr double maxC = 8;

    /// Each step's error is below 2^-bits() in each part of z.
    [[nodiscard]] virtual long bits() const = 0;
    /// Changes the precision to at least `bits`, and returns true, if this object can do that efficiently.
    virtual bool resize(long bits) = 0;

    /// Takes one step, of conj(z)^2 + c if `conjugates`, and sets `rounded` to the new z; a part that is below the
    /// range of doubles becomes 0. Returns false, and changes nothing, if a check of the product's rounding fails.
    virtual bool step(bool conjugates, glm::dvec2& rounded) = 0;
    /// The real (0) or the imaginary (1) part of z, rounded.
    [[nodiscard]] virtual FloatExp part(int which) const = 0;
    [[nodiscard]] virtual BigComplex value() const = 0;
};

/// The most bits that `makeSchoolbookSquare` offers. The FFT is faster from here on.
inline constexpr long maxSchoolbookBits = 1039;

/// Schoolbook multiplication in integers, for up to `maxSchoolbookBits`.
std::unique_ptr<FixedSquare> makeSchoolbookSquare(const BigComplex& z, const BigComplex& c, long bits);

/// Multiplication by a complex FFT in doubles, for any precision. Each step checks its own rounding. Digits are
/// `narrowing` bits shorter than usual, so a step that has failed the check can be repeated with more margin.
std::unique_ptr<FixedSquare> makeFftSquare(const BigComplex& z, const BigComplex& c, long bits, int narrowing);

}  // namespace descant
