#include <random>

#include "base/error.h"
#include "math/big_float.h"
#include "math/decimal.h"
#include "math/size.h"
#include "support/catch.h"

namespace descant::test {

TEST_CASE("numbers: floatexp numbers agree with MPFR far outside a double's range") {
    std::mt19937_64 random(testSeed());
    std::uniform_real_distribution<double> mantissa(-2, 2);
    for (int round = 0; round < 300; ++round) {
        const auto exponent = static_cast<std::int64_t>(random() % 2'000'000) - 1'000'000;
        const FloatExp a(mantissa(random), exponent);
        const FloatExp b(mantissa(random), exponent + static_cast<std::int64_t>(random() % 140) - 70);
        const auto exact = [&](auto operation) {
            BigFloat result(53);
            operation(result, BigFloat(a, 53), BigFloat(b, 53), MPFR_RNDN);
            return result.toFloatExp();
        };
        CHECK(a + b == exact(mpfr_add));
        CHECK(a * b == exact(mpfr_mul));
        CHECK(a / b == exact(mpfr_div));
        CHECK((a < b) == (mpfr_less_p(BigFloat(a, 53), BigFloat(b, 53)) != 0));
    }
    CHECK(FloatExp(0) < FloatExp(1, -5'000'000));
    CHECK(FloatExp(0) + FloatExp(3, -5'000'000) == FloatExp(3, -5'000'000));
}

TEST_CASE("numbers: big numbers print in their shortest plain form") {
    for (const std::string text : {"0", "1", "-0.75", "1200", "0.0005", "1.5e-100000", "-1e20", "123.456"}) {
        CHECK(BigFloat(text, 200).toText(30) == text);
    }
    CHECK(BigFloat("0.99996", 200).toText(3) == "1");
}

TEST_CASE("numbers: numbers are read as people type them") {
    CHECK(cleanDecimal(" -0,75 ") == "-0.75");
    CHECK(cleanDecimal("\u22121.2500E-0400") == "-1.2500E-0400");
    CHECK(cleanDecimal("\u00A0\u20131e\u20135\u200B") == "-1e-5");
    CHECK(cleanDecimal("0,125") == "0.125");
    CHECK(parseInteger("1e6") == 1'000'000);
    CHECK_THROWS_WITH(cleanDecimal("1,000"), Contains("ambiguous"));
    for (const char* bad : {"", "-", ".", "1e", "nan", "inf", "0x10", "1.2.3", "1 2", "1e99999999"}) {
        CHECK_THROWS_AS(cleanDecimal(bad), InputError);
    }
    CHECK_THROWS_AS(parseReal("1e999"), InputError);
    CHECK_THROWS_AS(parseInteger("2.5"), InputError);
    CHECK_THROWS_AS(parseInteger("1e30"), InputError);
}

TEST_CASE("numbers: sizes have limits") {
    CHECK(parseSize("1920X1080") == Size{1920, 1080});
    for (const char* bad : {"0x10", "10", "10x", "-5x5", "100001x5", "1x2x3"})
        CHECK_THROWS_AS(parseSize(bad), InputError);
}

}  // namespace descant::test
