#include <random>

#include "base/error.h"
#include "base/text.h"
#include "math/big_float.h"
#include "math/decimal.h"
#include "math/size.h"
#include "platform/text_encoding.h"
#include "support/catch.h"
#include "support/process.h"

namespace descant::test {

using namespace std::string_literals;

TEST_CASE("base: wide numbers agree with MPFR far outside a double's range") {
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

TEST_CASE("base: big numbers print in their shortest plain form") {
    for (const std::string text : {"0", "1", "-0.75", "1200", "0.0005", "1.5e-100000", "-1e20", "123.456"}) {
        CHECK(BigFloat(text, 200).toText(30) == text);
    }
    CHECK(BigFloat("0.99996", 200).toText(3) == "1");
}

TEST_CASE("base: numbers are read as people type them") {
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

TEST_CASE("base: sizes have limits") {
    CHECK(parseSize("1920X1080") == Size{1920, 1080});
    for (const char* bad : {"0x10", "10", "10x", "-5x5", "100001x5", "1x2x3"})
        CHECK_THROWS_AS(parseSize(bad), InputError);
}

TEST_CASE("base: text is decoded whatever its encoding and line ends") {
    CHECK(decodeText("\xEF\xBB\xBF\xC3\xAB\r\nx\ry") == "\u00EB\nx\ny");
    CHECK(decodeText("\xFF\xFE\xEB\0\r\0\n\0"s) == "\u00EB\n");
    CHECK(decodeText("\0x\0\xEB"s) == "x\u00EB");
    CHECK(decodeText("\x93\xEB\x94") == "\u201C\u00EB\u201D");
    CHECK(decodeText("\xFF\xFE\0\0\xEB\0\0\0"s) == "\u00EB");
    CHECK(decodeText("\xEF\xBB\xBFx\xEB") == "x\u00EB");
    CHECK_THROWS_AS(decodeText("ab\0\0cd"s), InputError);
}

TEST_CASE("base: text in a Windows code page is read as it was written") {
    const auto [page, words] = GENERATE(table<std::string, std::string>({
        {"CP1252", "„Größere Öffnung“ – déjà vu, à côté"},
        {"CP1252", "Perché è così, più giù non si può"},
        {"CP1252", "Søren's crème at the café, z³ + c"},
        {"CP1252", "Visões do vórtice: é só um círculo mágico"},
        {"CP1252", "Það er ný mynd, þétt og mjög góð"},
        {"CP1250", "„Údolí mořských koníků“ – hluboké přiblížení, šťastně"},
        {"CP1250", "Dolina koników morskich, głębokie zbliżenie, 45°"},
        {"CP1250", "A csikóhalak völgye, gyönyörű és mély, erős nagyítás"},
        {"CP1250", "Valea căluţilor de mare, adâncă şi încântătoare"},
        {"CP1254", "Denizatı vadisi çok güzel, değişik bir görüntü"},
        {"CP1257", "Jūrų arkliukų slėnis, gražus ir įdomus"},
        {"CP1251", "Долина морских коньков, глубокое погружение"},
        {"CP1253", "Η κοιλάδα των ιππόκαμπων είναι πολύ βαθιά και όμορφη"},
        {"CP932", "タツノオトシゴの谷をのぞいてみましょう。表示"},
        {"CP936", "海马谷是一个很深的地方，我们可以在这里看到美丽的图案"},
        {"CP949", "해마 계곡은 아주 깊고 아름다운 곳입니다"},
    }));
    const TempFolder folder;
    const std::string text = "description = \"" + words + "\"\n[view]\nx = -0.75\n";
    writeFile(folder / "text", text);
    CHECK(decodeText(Process({"iconv", "-f", "UTF-8", "-t", page, folder / "text"}).wait().out) == text);
}

TEST_CASE("base: a file is replaced whole or not at all") {
    const TempFolder folder;
    const Path path = folder / "new/folder/file";
    writeFile(path, "old");
    {
        AtomicFile abandoned(path);
        abandoned.write("half");
    }
    CHECK(readFile(path) == "old");
    CHECK(std::distance(std::filesystem::directory_iterator(path.parent_path()), {}) == 1);

    create_symlink(path, Path(folder / "link"));
    writeFile(folder / "link", "new");
    CHECK(readFile(path) == "new");
    CHECK_THROWS_AS(writeFile(folder.path(), "x"), InputError);
}

}  // namespace descant::test
