#include <fmt/core.h>

#include "families/escape/model/formula.h"
#include "families/escape/model/parameters.h"
#include "families/family_list.h"
#include "scene/file/scene_file.h"
#include "scene/types/formula.h"
#include "support/catch.h"
#include "support/pictures.h"
#include "support/random_formula.h"

namespace descant::test {
namespace {

/// True if the texts parse to the same expression. Equal expressions share one node of the graph.
bool meansSame(const std::string& input, const std::string& plain) {
    formula::FormulaSet formulas;
    const auto steps = formula::parse(input, escape::stepSymbols, formulas).phases;
    return steps == formula::parse(plain, escape::stepSymbols, formulas).phases;
}

void parseAlone(const std::string& text) {
    formula::FormulaSet formulas;
    formula::parse(text, escape::stepSymbols, formulas);
}

std::string repeated(const std::string& text, int times) {
    std::string all;
    while (times-- > 0) all += text;
    return all;
}

}  // namespace

TEST_CASE("formula text: it is read as people write it") {
    const auto pairs = std::to_array<std::array<const char*, 2>>({
        {"2z + 3i", "(2*z) + (3*i)"},
        {"-z^2", "-(z^2)"},
        {"2^3^z", "2^(3^z)"},
        {"z^-1 c", "(z^(-1))*c"},
        {"1/2z", "(1/2)*z"},
        {"z(1 - z)(c + 1)", "z*(1 - z)*(c + 1)"},
        {"cz + iy", "c*z + i*im(z)"},
        {"sin 3x + cos z sin z", "sin(3*x) + cos(z)*sin(z)"},
        {"sin\u00B2z + z\u207B\u00B3", "sin(z)^2 + z^(-3)"},
        {"Z**2 \u2212 0,5\u00D7C\u00B7\u03C0", "z^2 - 0.5*c*pi"},
        {"\uFEFF[z +\u00A0c]\t^2\r\n", "(z + c)^2"},
        {"||z| - 1| + |c|", "abs(abs(z) - 1) + abs(c)"},
        {"1e-3z + 2e", "1e-3*z + 2*exp(1)"},
        {"if(x > 0 && y > 0 || x < -1, z, c)", "((x > 0 and y > 0) or x < -1) ? z : c"},
        {"w = z^2; z = w + w*c", "z^2 + z^2*c"},
        {"z^2 + c\nz^3 +\nc", "z^2 + c; z^3 + c"},
        {"z; c; z; c;", "z; c"},
        {"newton(sqr(z) - 1)", "z - (z^2 - 1)/(z + z)"},
    });
    for (const auto& [input, plain] : pairs) {
        INFO(input);
        CHECK(meansSame(input, plain));
    }
    CHECK_FALSE(meansSame("2z", "z^2"));
}

TEST_CASE("formula text: an error gives its column and a way out") {
    const auto cases = std::to_array<std::tuple<const char*, int, const char*>>({
        {"3=3", 2, "compare with =="},
        {"z^", 3, "add a number or z"},
        {"z+i=c", 4, "only the new value"},
        {"", 1, "try z^2 + c"},
        {"z^2 + sinn(z)", 7, "did you mean \"sin\""},
        {"z2 + c", 1, "did you mean \"z^2\""},
        {"sinz + c", 1, "did you mean \"sin(z)\""},
        {"(z + c", 7, "\")\" is missing, for column 1"},
        {"z + c)", 6, "closes nothing"},
        {"z + \x01", 5, "this character"},
        {"z 2", 3, "operator is missing"},
        {"z\u00B2 + $", 6, "means nothing"},
        {"z > 0 ? z : c", 1, "use re(), im() or abs()"},
        {"c + max(x)", 5, "takes 2 arguments"},
        {"z + (1,2)", 7, "1 + 2i"},
        {"z % 2", 3, "mod(a, b)"},
        {"newton(c)", 1, "function of z"},
    });
    for (const auto& [text, column, hint] : cases) {
        INFO(text);
        CHECK_THROWS_WITH(parseAlone(text), StartsWith(fmt::format("column {}: ", column)) && Contains(hint));
    }
    CHECK_THROWS_WITH(sceneWith({"escape.formula=mandlebrot"}), Contains("did you mean \"mandelbrot\""));
    CHECK_THROWS_WITH(sceneWith({"escape.start=z/2"}), Contains("escape.start: column 1"));
}

TEST_CASE("formula text: its limits hold, and are named") {
    CHECK_NOTHROW(parseAlone(repeated("(", 64) + "z" + repeated(")", 64)));
    for (const char* opening : {"(", "-", "z^", "sin ", "not ", "1 ? 1 : "}) {
        CHECK_THROWS_WITH(parseAlone(repeated(opening, 300) + "z"), Contains("64 deep"));
    }
    CHECK_NOTHROW(parseAlone(repeated("z + ", 999) + "c"));
    CHECK_THROWS_WITH(parseAlone(repeated("z + ", 1000) + "c"), Contains("4,000 characters"));
    CHECK_THROWS_WITH(parseAlone(repeated("z;", 65)), Contains("64 formulas"));
    CHECK_THROWS_WITH(parseAlone("w = z;" + repeated("w = newton(tan w);", 40) + "w"), Contains("2,500 operations"));
}

TEST_CASE("formula text: damaged text is drawn or refused, and nothing else") {
    std::mt19937 random(testSeed());
    const std::string_view letters = "zcxi0129.,;:?=<|()^*/+-e a\n\xC2\xB2";
    int refused = 0;
    for (int round = 0; round < 1500; ++round) {
        std::string text = round % 2 == 0 ? RandomFormula::draw(random, 3).text : RandomPolynomial(random).text;
        text[random() % text.size()] = letters[random() % letters.size()];
        Scene scene = sceneWith({"escape.iterations=20", round % 3 == 0 ? "view.radius=1e-30" : "view.radius=2"});
        try {
            scene.set(params::escapeFormula, text);
        } catch (const InputError&) {
            ++refused;
            continue;
        }
        INFO(text);
        REQUIRE(parseScene(writeScene(scene)) == scene);
        REQUIRE(std::ranges::max(renderCounts(scene, {4, 4})) <= 20);
    }
    CHECK(refused > 300);
    CHECK(refused < 1300);
}

TEST_CASE("formula text: a coefficient that is no number stops every orbit, also in a deep view") {
    const Scene scene = sceneWith({"escape.formula=z^3 + z^2/0 + c", "view.radius=1e-30", "escape.iterations=9"});
    CHECK(renderCounts(scene, {2, 1}) == std::vector<std::int64_t>{1, 1});
}

TEST_CASE("formula text: what comes to a named formula takes the tuned path") {
    using escape::Fold, escape::Formula;
    for (const char* text : {"z^2 + c", "c + z*z", "z = sqr(z) + c", "z\u00B2 + c; z^2 + c", "(x + iy)^2 + c"}) {
        CHECK(Formula::of(sceneWith({std::string("escape.formula=") + text})).isPlainSquare());
    }
    CHECK(Formula::of(sceneWith({"escape.formula=(|x| + i|y|)^3 + c"})) == Formula{Fold::Absolute, 3});
    CHECK(Formula::of(sceneWith({"escape.formula=conj(z)^n + c", "parameters.n=5"})) == Formula{Fold::Conjugate, 5});
    for (const char* text : {"z^2 - c", "2z^2 + c", "z^2 + z + c", "z^2.5 + c", "z^2 + conj(c)"}) {
        CHECK(Formula::of(sceneWith({std::string("escape.formula=") + text})).custom != nullptr);
    }
    CHECK(Formula::of(sceneWith({"escape.formula=z^2 + c", "escape.start=c"})).custom != nullptr);
}

}  // namespace descant::test
