#include <hwy/targets.h>

#include "math/fixed/digits.h"
#include "math/fixed/square_iterator.h"
#include "support/catch.h"
#include "support/seeded.h"

namespace descant::test {
namespace {

/// A number between -`size` and `size` with this many random bits.
BigFloat randomReal(std::mt19937& random, long bits, double size) {
    std::vector<std::int64_t> digits(static_cast<std::size_t>(bits / 32 + 1));
    for (std::int64_t& digit : digits) digit = static_cast<std::int32_t>(random());
    BigFloat value = DigitFormat{32, -31}.valueOf(digits);
    mpfr_mul_d(value, value, size, MPFR_RNDN);
    return value;
}

BigComplex randomComplex(std::mt19937& random, long bits, double size) {
    BigFloat re = randomReal(random, bits, size);
    return {std::move(re), randomReal(random, bits, size)};
}

/// Takes one step, and checks it against MPFR at a precision that makes its result exact.
void checkStep(SquareIterator& iterator, const BigComplex& c, bool conjugates) {
    const BigComplex z = iterator.value();
    BigComplex exact = z;
    exact.setBits(2 * z.re.bits() + c.re.bits());
    mpfr_fmms(exact.re, z.re, z.re, z.im, z.im, MPFR_RNDN);
    (conjugates ? mpfr_fmms : mpfr_fmma)(exact.im, conjugates ? BigFloat() : z.re, z.im, z.re, z.im, MPFR_RNDN);
    if (conjugates) mpfr_mul_2ui(exact.im, exact.im, 1, MPFR_RNDN);
    mpfr_add(exact.re, exact.re, c.re, MPFR_RNDN);
    mpfr_add(exact.im, exact.im, c.im, MPFR_RNDN);

    const glm::dvec2 rounded = iterator.step(conjugates);
    const BigComplex result = iterator.value();
    INFO(iterator.bits() << " bits");
    CHECK(abs(difference(result.re, exact.re)) < FloatExp(1, -iterator.bits()));
    CHECK(abs(difference(result.im, exact.im)) < FloatExp(1, -iterator.bits()));
    CHECK(std::abs(rounded.x - result.re.toDouble()) <= 0x1p-51 * std::abs(rounded.x));
    CHECK(std::abs(rounded.y - result.im.toDouble()) <= 0x1p-51 * std::abs(rounded.y));
}

void forEachInstructionSet(const std::function<void()>& check) {
    for (std::int64_t targets = hwy::SupportedTargets(); targets != 0; targets &= targets - 1) {
        INFO(hwy::TargetName(targets & -targets));
        hwy::SetSupportedTargetsForTest(targets);
        check();
    }
    hwy::SetSupportedTargetsForTest(0);
}

}  // namespace

TEST_CASE("fixed point: digits are balanced, and hold a number to half a unit") {
    auto random = seededRandom(1);
    for (const DigitFormat format : {DigitFormat{58, -58}, DigitFormat{19, 0}, DigitFormat{5, 0}}) {
        for (const std::size_t count : {1U, 2U, 7U, 300U}) {
            const BigFloat value = randomReal(random, 20'000, 25);
            const std::vector<std::int64_t> digits = format.digitsOf(value, count);
            CHECK(abs(difference(format.valueOf(digits), value)) <= FloatExp(0.5, format.exponentOfDigit(count - 1)));
            for (const std::int64_t digit : std::span(digits).subspan(1))
                CHECK(std::abs(digit) <= std::int64_t{1} << (format.digitBits - 1));
        }
    }
}

TEST_CASE("fixed point: a step is within its bound of MPFR's, at every length and with every instruction set") {
    forEachInstructionSet([] {
        auto random = seededRandom(2);
        for (long bits = 60; bits < 120'000; bits += std::max(29L, bits / 8)) {
            // The parts reach 4 / sqrt(2) and 8 / sqrt(2), which are the limits.
            const BigComplex c = randomComplex(random, bits + 200, 5.6);
            SquareIterator iterator(randomComplex(random, bits + 200, 2.8), c, bits);
            REQUIRE(iterator.bits() >= bits);
            checkStep(iterator, c, bits % 2 == 0);
            CHECK(iterator.narrowing() == 0);
        }
    });
}

TEST_CASE("fixed point: an orbit stays within the bound while its precision rises and falls") {
    auto random = seededRandom(3);
    BigComplex c = randomComplex(random, 9000, 0.01);
    c.re += -1.0;
    SquareIterator iterator({}, c, 100);
    for (int round = 0; round < 120; ++round) {
        const long bits = 64 + static_cast<long>(random() % (round % 2 == 0 ? 1200 : 8000));
        const BigComplex before = iterator.value();
        iterator.setBits(bits);
        REQUIRE(iterator.bits() >= bits);
        CHECK(abs(difference(iterator.value(), before)) < FloatExp(1, -bits));
        for (int step = 0; step < 3; ++step) checkStep(iterator, c, false);
    }
}

// Equal digits of the greatest size make every sum of products as large as it can be, and so its rounding error too.
TEST_CASE("fixed point: the FFT is exact for the worst digits") {
    forEachInstructionSet([] {
        for (const long bits : {1500L, 21'000L, 380'000L}) {
            for (int digitBits = 17; digitBits <= 23; ++digitBits) {
                std::vector<std::int64_t> digits(static_cast<std::size_t>(2 * bits / digitBits),
                                                 (1 << (digitBits - 1)) - 1);
                digits.front() = 0;
                const BigFloat part = DigitFormat{digitBits, 0}.valueOf(digits);
                SquareIterator iterator({part, part}, {}, bits);
                checkStep(iterator, {}, false);
            }
        }
    });
}

TEST_CASE("fixed point: the FFT notices digits that are too long for it, and repeats the step with shorter ones") {
    forEachInstructionSet([] {
        auto random = seededRandom(4);
        const BigComplex c = randomComplex(random, 30'000, 0.2);
        SquareIterator iterator(randomComplex(random, 30'000, 0.2), c, 20'000, -4);
        for (int step = 0; step < 20; ++step) checkStep(iterator, c, false);
        CHECK(iterator.narrowing() > -4);
        // The usual digits have a margin, since these longer ones suffice.
        CHECK(iterator.narrowing() < 0);
    });
}

TEST_CASE("fixed point: a tiny part keeps its digits, and 0 stays 0") {
    for (const auto& [bits, exponent] : {std::pair{1000L, -700L}, {9000L, -5000L}}) {
        const FloatExp tiny(-1.2345678901234567, exponent);
        SquareIterator iterator({}, {BigFloat(tiny, 64), BigFloat()}, bits);
        const glm::dvec2 rounded = iterator.step(false);
        CHECK((iterator.re() / tiny).toDouble() == Approx(1).epsilon(1e-15));
        CHECK(rounded == glm::dvec2(iterator.re().toDouble(), 0));
        CHECK(iterator.im() == 0);
    }
}

}  // namespace descant::test
