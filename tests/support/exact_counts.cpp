#include "support/exact_counts.h"

#include <complex>
#include <numbers>
#include <random>

#include "base/big_float.h"
#include "families/escape/keys.h"

namespace descant::test {
namespace {

using Complex = std::complex<double>;

Complex turn(const Value& degrees) {
    return std::polar(1.0, degrees.real() * std::numbers::pi / 180);
}

/// The scene reference's mapping of pixels, in units of the radius.
Complex offsetOf(const Scene& scene, Size size, Complex pixel) {
    Complex offset =
        Complex(2 * pixel.real() + 1 - size.width, size.height - 2 * pixel.imag() - 1) / (1.0 * size.height);
    if (scene[keys::viewMirror].flag()) offset = std::conj(offset);
    const Complex axis = turn(scene[keys::viewStretchAngle]);
    const double stretch = scene[keys::viewStretch].real();
    offset /= axis;
    return Complex(offset.real() * stretch, offset.imag() / stretch) * axis * turn(scene[keys::viewRotation]);
}

std::int64_t countAt(const Scene& scene, Complex offset) {
    const bool julia = scene[keys::escapeJulia].flag();
    const long long power = scene[keys::escapePower].whole();
    const std::string& formula = scene[keys::escapeFormula].text();
    const long depth = std::abs(wideFromText(scene[keys::viewRadius].text()).exponent());
    const long bits = 160 + depth * (julia ? power : 1);

    const auto coordinate = [&](const Parameter& centre, double part) {
        BigFloat value(scene[keys::viewRadius].text(), bits);
        mpfr_mul_d(value, value, part, MPFR_RNDN);
        mpfr_add(value, value, BigFloat(scene[centre].text(), bits), MPFR_RNDN);
        return value;
    };
    const auto constant = [&](std::size_t part) {
        return BigFloat(scene[keys::escapeConstant].list()[part].text(), bits);
    };
    const BigFloat cx = julia ? constant(0) : coordinate(keys::viewX, offset.real());
    const BigFloat cy = julia ? constant(1) : coordinate(keys::viewY, offset.imag());
    BigFloat x = julia ? coordinate(keys::viewX, offset.real()) : BigFloat(bits);
    BigFloat y = julia ? coordinate(keys::viewY, offset.imag()) : BigFloat(bits);
    BigFloat a(bits);
    BigFloat b(bits);
    BigFloat product(bits);

    const double bailout = scene[keys::escapeBailout].real();
    const bool ship = formula == "burning-ship";
    const bool tricorn = formula == "tricorn";
    for (std::int64_t n = 0, limit = scene[keys::escapeIterations].whole(); n <= limit; ++n) {
        if (std::hypot(x.toDouble(), y.toDouble()) > bailout) return n;
        if (ship) mpfr_setsign(x, x, 0, MPFR_RNDN);
        if (ship) mpfr_setsign(y, y, 0, MPFR_RNDN);
        if (tricorn) mpfr_neg(y, y, MPFR_RNDN);
        mpfr_swap(a, x);
        mpfr_swap(b, y);
        mpfr_fmms(x, a, a, b, b, MPFR_RNDN);
        mpfr_fmma(y, a, b, a, b, MPFR_RNDN);
        for (long long factors = 2; factors < power; ++factors) {
            mpfr_fmms(product, x, a, y, b, MPFR_RNDN);
            mpfr_fmma(y, x, b, y, a, MPFR_RNDN);
            mpfr_swap(x, product);
        }
        mpfr_add(x, x, cx, MPFR_RNDN);
        mpfr_add(y, y, cy, MPFR_RNDN);
    }
    return -1;
}

}  // namespace

std::vector<ExactPixel> exactCounts(const Scene& scene, Size size, std::size_t wanted) {
    std::mt19937 random(1);  // NOLINT(cert-msc32-c,cert-msc51-cpp): the same pixels in every run
    std::vector<ExactPixel> pixels;
    for (std::size_t tries = 0; tries < 4 * wanted && pixels.size() < wanted; ++tries) {
        const std::size_t index = random() % size.area();
        const auto [row, column] = std::div(static_cast<int>(index), size.width);
        const Complex pixel(column, row);
        const std::int64_t count = countAt(scene, offsetOf(scene, size, pixel));
        bool stable = true;
        for (const Complex nudge : {Complex(1, 0), Complex(-1, 0), Complex(0, 1), Complex(0, -1)}) {
            stable = stable && countAt(scene, offsetOf(scene, size, pixel + nudge / 64.0)) == count;
        }
        if (stable) pixels.push_back({index, count});
    }
    return pixels;
}

}  // namespace descant::test
