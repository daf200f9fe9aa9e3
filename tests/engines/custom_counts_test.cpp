#include <fmt/core.h>
#include <hwy/targets.h>

#include <iostream>
#include <map>

#include "families/capabilities/feature_finder.h"
#include "families/escape/model/parameters.h"
#include "families/presets.h"
#include "import/source.h"
#include "scene/file/scene_file.h"
#include "support/catch.h"
#include "support/dive.h"
#include "support/exact_counts.h"
#include "support/gpu/test_context.h"
#include "support/pictures.h"
#include "support/random_formula.h"

namespace descant::test {
namespace {

constexpr Size customSize{32, 18};

using Z = const Exact&;
using Iteration = std::int64_t;

/// Zooms along the boundary from the home view to `radius`. Returns nothing if it cannot get that deep.
std::optional<Scene> tryDive(const Scene& from, const char* radius) {
    const FloatExp last = floatExpFromText(radius);
    const Scene scene = diveAlongBoundary(familyOf(from).fitToView(from), last, {0.3, 0.4}, testSeed(), 2000);
    return View::of(scene).radius < last * 1.01 ? std::optional(scene) : std::nullopt;
}

Scene divedTo(const Scene& from, const char* radius) {
    return tryDive(from, radius).value();
}

std::string positionOf(const Scene& scene) {
    const std::string text = writeScene(scene);
    return text.substr(0, text.find("[colour]"));
}

void checkPixels(const Scene& scene, Size size, const std::vector<ExactPixel>& exact) {
    for (const Engine engine : {Engine::Cpu, Engine::Gpu}) {
        INFO((engine == Engine::Cpu ? "CPU" : "GPU"));
        CHECK(wrongCounts(renderCounts(scene, size, engine), exact) <= std::ssize(exact) / 50);
    }
}

void checkCustom(const Scene& scene, const ExactFormula& exactFormula, std::size_t wanted = 50) {
    INFO(positionOf(scene));
    const std::vector<ExactPixel> exact = exactCounts(scene, customSize, wanted, &exactFormula);
    REQUIRE(isInformative(exact, wanted));
    checkPixels(scene, customSize, exact);
}

Scene customScene(const std::string& formula, const Strings& more = {}) {
    return with(sceneWith({"escape.formula=" + formula, "escape.iterations=20000"}), more);
}

struct Polynomial {
    const char* text;
    const char* start;
    const char* constant;
    ExactFormula exactFormula;
};

const std::array<Polynomial, 6> polynomials{{
    {"z^3 + 0.5conj(z) + c", "0", "[0.1, 0.9]", {[](Z z, Z c, Iteration) { return pow(z, 3) + 0.5 * conj(z) + c; }}},
    {"z^3 - 3z + c",
     "1",
     "[0.1, 0.05]",
     {[](Z z, Z c, Iteration) { return pow(z, 3) - 3 * z + c; }, [](Z) { return Exact(1); }}},
    {"z^6 + z^4 + c",
     "0",
     "[0.7, 0.3]",
     {.step = [](Z z, Z c, Iteration) { return pow(z, 6) + pow(z, 4) + c; }, .order = 4}},
    {"c z(1 - z)",
     "0.5",
     "[1, 1.25]",
     {[](Z z, Z c, Iteration) { return c * z * (1 - z); }, [](Z) { return Exact(0.5); }}},
    {"z^3 + c z^2 + 0.75",
     "-2c/3",
     "[0.5, 1]",
     {[](Z z, Z c, Iteration) { return pow(z, 3) + c * z * z + 0.75; }, [](Z c) { return -2 * c / 3; }}},
    {"|re(z^2)| + i im(z^2) + c; z^2 + c", "0", "[-0.75, 0.5]", {[](Z z, Z c, Iteration n) {
         return (n % 2 == 0 ? absRe(z * z) : z * z) + c;
     }}},
}};

Exact newtonOnCubic(Z z, Z /*c*/, Iteration /*n*/) {
    return z - (pow(z, 3) - 1) / (3 * z * z);
}

}  // namespace

TEST_CASE("custom counts: polynomials are exact past 1e-300 in the parameter plane") {
    const TestContext context;
    for (const Polynomial& each : polynomials) {
        checkCustom(divedTo(customScene(each.text, {std::string("escape.start=") + each.start}), "1e-330"),
                    each.exactFormula, 20);
    }
}

TEST_CASE("custom counts: polynomials are exact past 1e-300 in their Julia sets") {
    const TestContext context;
    for (const Polynomial& each : polynomials) {
        const Scene scene = customScene(each.text, {"escape.julia=true", std::string("escape.c=") + each.constant});
        checkCustom(divedTo(scene, "1e-330"), each.exactFormula, 20);
    }
}

TEST_CASE("custom counts: seeded polynomials are exact in both planes, at every kind of depth") {
    const TestContext context;
    std::mt19937 random(testSeed());
    const std::array radii{"1", "1e-4", "1e-11", "1e-25", "1e-60"};
    int checked = 0;
    for (std::size_t round = 0; round < 20; ++round) {
        const RandomPolynomial polynomial(random);
        const Scene whole = customScene(polynomial.text, {"escape.iterations=2000", "escape.c=[0.375, 0.625]",
                                                          round % 2 == 0 ? "escape.julia=true" : "escape.julia=false"});
        const Scene scene = tryDive(whole, radii[round % radii.size()]).value_or(whole);
        const std::vector<ExactPixel> exact = exactCounts(scene, customSize, 50, &polynomial.exactFormula);
        if (!isInformative(exact, 50)) continue;
        INFO(positionOf(scene));
        checkPixels(scene, customSize, exact);
        ++checked;
    }
    CHECK(checked >= 15);
}

TEST_CASE("custom counts: Julia sets are exact on top of each critical point") {
    const TestContext context;
    // The critical points 1 and -1 go to the repelling fixed points -2 and 2.
    for (const char* centre : {"1", "-1"}) {
        const Strings view{std::string("view.x=") + centre, "view.radius=1e-200", "escape.julia=true",
                           "escape.c=[0, 0]"};
        checkCustom(customScene("z^3 - 3z + c", view), polynomials[1].exactFormula);
    }
    // The critical point is off both axes, and its orbit is that of z^2 + i.
    checkCustom(customScene("z^2 - (1 + i)z + c", {"view.x=0.5", "view.y=0.5", "view.radius=1e-200",
                                                   "escape.julia=true", "escape.c=[0.5, 2]"}),
                {[](Z z, Z c, Iteration) { return z * z - Exact(1, 1) * z + c; }});
}

TEST_CASE("custom counts: an offset that becomes large right beside a critical point is not lost") {
    // The centre goes to 0, then to 1, and then to the repelling fixed point -1.
    const TestContext context;
    for (const char* radius : {"view.radius=1e-5", "view.radius=1e-2"}) {
        checkCustom(customScene("1 - 2z^4", {"view.x=0.8408964152537145", radius}),
                    {.step = [](Z z, Z, Iteration) { return 1 - 2 * pow(z, 4); }, .order = 4});
    }
}

TEST_CASE("custom counts: the finder reaches deep minibrots, and they are exact") {
    const TestContext context;
    for (const Polynomial& each : {polynomials[1], polynomials[3], polynomials[4]}) {
        const Scene near = divedTo(customScene(each.text, {std::string("escape.start=") + each.start}), "1e-12");
        const Scene found = capabilityOf<FeatureFinder>(near)->find(near, {}, 0.5, {}, nullptr).value().scene;
        CHECK(View::of(found).radius < 1e-14);
        const Scene scene = with(found, {"escape.iterations=3000"});
        CHECK(std::ranges::count(renderCounts(scene, customSize), -1) > 10);
        checkCustom(scene, each.exactFormula, 20);
    }
}

TEST_CASE("custom counts: every instruction set gives the same counts") {
    const Polynomial& each = polynomials[5];
    const Scene scene = divedTo(customScene(each.text), "1e-40");
    const std::vector<ExactPixel> exact = exactCounts(scene, customSize, 30, &each.exactFormula);
    for (const auto target : hwy::SupportedAndGeneratedTargets()) {
        hwy::SetSupportedTargetsForTest(target);
        CHECK(wrongCounts(renderCounts(scene, customSize), exact) == 0);
    }
    hwy::SetSupportedTargetsForTest(0);
}

TEST_CASE("custom counts: the rules small and converged are exact, also by perturbation") {
    const TestContext context;
    const Strings julia{"escape.julia=true", "escape.c=[-0.125, 0.75]", "escape.iterations=3000"};
    for (const char* radius : {"1", "1e-40"}) {
        checkCustom(divedTo(with(customScene("z^2 + c", julia), {"escape.stop=small", "escape.small=0.05"}), radius),
                    {[](Z z, Z c, Iteration) { return z * z + c; }});
        checkCustom(divedTo(with(customScene("z^2 + 0.5c z", julia), {"escape.stop=converged"}), radius),
                    {[](Z z, Z c, Iteration) { return z * z + 0.5 * c * z; }});
    }
}

TEST_CASE("custom counts: formulas that are no polynomials are exact at 1e-12") {
    const TestContext context;
    checkCustom(divedTo(customScene("newton(z^3 - 1)", {"escape.stop=converged"}), "1e-12"), {newtonOnCubic});
    checkCustom(divedTo(customScene("sin(z)^2 + c", {"escape.iterations=500"}), "1e-12"),
                {[](Z z, Z c, Iteration) { return pow(sin(z), 2) + c; }});
    checkCustom(divedTo(customScene("z^2 + c/z^2", {"escape.julia=true", "escape.c=[0.0625, 0.03125]"}), "1e-12"),
                {[](Z z, Z c, Iteration) { return z * z + c / (z * z); }});
}

TEST_CASE("custom counts: public hybrid locations are exact") {
    const Path folder = DESCANT_ROOT "/../shared/samples/locations";
    if (!exists(folder)) {
        std::cout << "SKIPPED: there are no sample files beside the project\n";
        return;
    }
    const TestContext context;
    // One degree, as floats have it.
    const Exact turn(0x1.ffec0ap-1, 0x1.1df0b2p-6);
    const auto fish = [&](Z z, Z c, Iteration n) {
        return (n % 2 == 0 ? z * z : z * z * (n % 4 == 1 ? conj(turn) : turn)) + c;
    };
    const std::map<std::string, ExactFormula> exactFormulas{
        {"batsign", {[](Z z, Z c, Iteration n) { return pow(n % 2 == 0 ? absRe(absIm(z)) : z, 3) + c; }}},
        {"flying-fish", {fish}},
        {"rainbow-fringe", {[](Z z, Z c, Iteration n) { return pow(n % 4 == 1 ? conj(absRe(absIm(z))) : z, 2) + c; }}}};
    for (auto [name, exactFormula] : exactFormulas) {
        const Scene scene = openFile(folder / ("f3-" + name + ".f3.toml")).scene;
        CAPTURE(name);
        // Two of them are dust, in which few pixels keep their count over 1/64 of their width.
        exactFormula.stableWithin = 0x1p-20;
        constexpr std::size_t wanted = 6;
        const std::vector<ExactPixel> exact = exactCounts(scene, {16, 9}, wanted, &exactFormula);
        REQUIRE(isInformative(exact, wanted));
        checkPixels(scene, {16, 9}, exact);
    }
}

}  // namespace descant::test
