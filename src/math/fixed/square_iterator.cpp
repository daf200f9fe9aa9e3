#include "math/fixed/square_iterator.h"

#include "base/error.h"

namespace descant {

SquareIterator::SquareIterator(const BigComplex& z, BigComplex c, long bits, int narrowing)
    : c_(std::move(c)), narrowing_(narrowing) {
    restart(z, bits);
}

void SquareIterator::setBits(long bits) {
    if (!method_->resize(bits)) restart(value(), bits);
    bits_ = method_->bits();
}

void SquareIterator::restart(const BigComplex& z, long bits) {
    method_ = bits <= maxSchoolbookBits ? makeSchoolbookSquare(z, c_, bits) : makeFftSquare(z, c_, bits, narrowing_);
    bits_ = method_->bits();
}

void SquareIterator::narrowDigits() {
    // Each bit less makes the rounding errors four times smaller, so only broken arithmetic could fail for long.
    constexpr int maxNarrowing = 6;
    if (++narrowing_ > maxNarrowing) throw RuntimeError("this processor's floating-point arithmetic is not reliable");
    restart(value(), bits_);
}

}  // namespace descant
