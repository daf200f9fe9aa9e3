#include <fmt/core.h>
#include <hwy/targets.h>

#include <numbers>
#include <set>

#include "families/capabilities/feature_finder.h"
#include "families/escape/model/parameters.h"
#include "families/escape/planner.h"
#include "fixtures/long_orbits.h"
#include "scene/file/scene_file.h"
#include "support/catch.h"
#include "support/exact_counts.h"
#include "support/gpu/test_context.h"
#include "support/pictures.h"

namespace descant::test {
namespace {

constexpr Size gridSize{64, 36};

void checkCounts(const std::vector<std::int64_t>& counts, const std::vector<ExactPixel>& exact) {
    CHECK(wrongCounts(counts, exact) == 0);
}

std::vector<ExactPixel> informativePixels(const Scene& scene, std::size_t wanted) {
    std::vector<ExactPixel> exact = exactCounts(scene, gridSize, wanted);
    REQUIRE(isInformative(exact, wanted));
    return exact;
}

void checkBothEngines(const Scene& scene, std::size_t wanted = 40) {
    INFO(writeScene(scene));
    const std::vector<ExactPixel> exact = informativePixels(scene, wanted);
    CHECK(wrongCounts(renderCounts(scene, gridSize, Engine::Cpu), exact) == 0);
    const std::ptrdiff_t wrongInFloats = wrongCounts(renderCounts(scene, gridSize, Engine::Gpu), exact);
    if (wrongInFloats == 0) return;
    // In the Burning Ship's dust, floats miss about one pixel in 400. Doubles must then show that this is the cause.
    CHECK(scene[params::escapeFormula] == "burning-ship");
    CHECK(wrongInFloats == 1);
    CHECK(wrongCounts(renderCounts(with(scene, {"escape.precision=high"}), gridSize, Engine::Gpu), exact) == 0);
}

/// Centred on a minibrot that the finder reaches from `start`, so that there is structure at every radius down to it.
Scene atMinibrot(const Strings& start, ScreenPoint point = {0.2, 0.1}) {
    const Scene scene = sceneWith(start);
    return capabilityOf<FeatureFinder>(scene)->find(scene, point, 0.05, {}, nullptr).value().scene;
}

Scene nearTip(const std::string& radius, const Strings& more = {}) {
    return with(sceneWith({"view.x=0", "view.y=1", "view.radius=" + radius, "escape.iterations=4000"}), more);
}

}  // namespace

// At this size the GPU leaves floats at a radius of 2e-3, and the CPU leaves doubles at 2e-11. The GPU's offsets become
// floatexp at 1e-12 and leave a float's range at 1e-38; the CPU's become floatexp at 1e-266 and leave a double's range
// at 1e-308.
TEST_CASE("counts: the Mandelbrot set is exact on both sides of each change of number type") {
    const TestContext context;
    for (const char* radius : {"1", "3e-3", "1e-3", "1e-9", "3e-11", "1e-11", "1e-36", "1e-46", "1e-264", "1e-268",
                               "1e-300", "1e-330", "1e-1000"}) {
        checkBothEngines(nearTip(radius));
    }
}

// For Julia sets the changes come at 1e-2 (GPU), 2e-5 and 1e-131 (CPU), since offsets may be squared.
TEST_CASE("counts: Julia sets are exact on both sides of each change of number type") {
    const TestContext context;
    const Strings julia{"escape.julia=true", "escape.c=[0, 1]"};
    for (const char* radius :
         {"1", "2e-2", "1e-2", "3e-5", "1e-5", "1e-18", "1e-24", "1e-129", "1e-133", "1e-170", "1e-330"}) {
        checkBothEngines(nearTip(radius, julia), 30);
        checkBothEngines(with(nearTip(radius, julia), {"view.y=0"}), 30);  // The critical point.
    }
}

TEST_CASE("counts: every formula is exact on the way to a minibrot, in both planes") {
    const TestContext context;
    const Strings start =
        GENERATE(Strings{"view.x=-1.7687788", "view.y=0.0017389", "view.radius=3e-6"},
                 Strings{"escape.formula=burning-ship", "view.x=-1.7712", "view.y=-0.0545", "view.radius=1e-5"},
                 Strings{"escape.formula=tricorn", "view.x=-1.8", "view.y=0", "view.radius=1e-7"},
                 Strings{"escape.power=3", "view.x=0.3406250193", "view.y=1.2712298784", "view.radius=1e-9"},
                 Strings{"escape.power=4", "view.x=-1.259921049894873", "view.y=0", "view.radius=1e-12"},
                 Strings{"escape.power=6", "escape.formula=burning-ship", "view.x=-1.148698354997035", "view.y=0",
                         "view.radius=1e-11"});
    const Scene minibrot = with(atMinibrot(start, {0.2, 0}), {"escape.iterations=3000"});
    const FloatExp radius = View::of(minibrot).radius;
    for (const double fraction : {1.0, 0.8}) {
        checkBothEngines(with(minibrot, {"view.radius=" + toText(pow(radius, fraction), 3)}), 30);
    }
    Scene julia = with(minibrot, {"escape.julia=true", "view.x=0", "view.y=0", "view.stretch=1"});
    julia.set(params::escapeConstant, chosenPoint(minibrot));
    julia.set(params::viewRadius, toText(pow(radius, 1.0 / static_cast<double>(julia[params::escapePower])) * 3, 3));
    checkBothEngines(julia, 30);
}

TEST_CASE("counts: minibrots are exact inside and out, past the range of doubles") {
    const TestContext context;
    checkBothEngines(with(atMinibrot({"view.x=0", "view.y=1", "view.radius=1e-170"}), {"escape.iterations=9000"}), 24);
}

TEST_CASE("counts: the approximation transformation is exact around minibrots, and keeps their relief") {
    const TestContext context;
    const std::string depth = GENERATE("1e-12", "1e-60", "1e-170");
    const Scene minibrot = with(atMinibrot({"view.x=0", "view.y=1", "view.radius=" + depth}),
                                {"escape.iterations=20000", "colour.method=relief"});
    for (const double factor : {8.0, 1.0, 0.2}) {
        View view = View::of(minibrot);
        view.zoom(factor, factor < 1 ? ScreenPoint(0.3, 0.2) : ScreenPoint());
        Scene scene = minibrot;
        view.writeTo(scene);
        for (const Engine engine : {Engine::Cpu, Engine::Gpu})
            REQUIRE(escape::Planner(engine).plan({.scene = scene, .size = gridSize}, {})->transformation);
        if (factor >= 1) checkBothEngines(scene, 24);
        // Colouring the interior by period turns the transformation off.
        const Picture without = renderPicture(with(scene, {"colour.interior=period"}), gridSize);
        const std::vector<std::int64_t> counts = renderCounts(scene, gridSize);
        for (const Engine engine : {Engine::Cpu, Engine::Gpu}) {
            Picture picture = renderPicture(scene, gridSize, engine);
            for (std::size_t index = 0; index < counts.size(); ++index) {
                if (counts[index] < 0) picture.pixels[index] = without.pixels[index];
            }
            CHECK(agreement(picture, without, 4) > 0.97);
        }
    }
}

TEST_CASE("counts: compressed references with coarse tables are exact") {
    const TestContext context;
    const EarlyCompression compression(64);
    checkBothEngines(sceneWith({"view.x=-0.743643887037158704752", "view.y=0.131825904205311970493",
                                "view.radius=1e-14", "escape.iterations=9000"}));
    checkBothEngines(nearTip("1e-330"));
    checkBothEngines(nearTip("1e-300", {"escape.precision=high"}));
    checkBothEngines(nearTip("1e-170", {"escape.julia=true", "escape.c=[0, 1]", "view.y=0"}));
    checkBothEngines(nearTip("1e-400", {"escape.formula=burning-ship", "view.x=-2", "view.y=3e-401"}));
    for (const char* formula : {"mandelbrot", "tricorn", "burning-ship"}) {
        const Scene minibrot =
            with(atMinibrot({fmt::format("escape.formula={}", formula), "view.x=-1.9", "view.y=0", "view.radius=1e-60"},
                            {0.2, 0}),
                 {"escape.iterations=9000"});
        for (const double fraction : {1.0, 0.7})
            checkBothEngines(with(minibrot, {"view.radius=" + toText(pow(View::of(minibrot).radius, fraction), 3)}),
                             24);
    }
}

TEST_CASE("counts: the highest limit changes nothing where every point escapes") {
    const TestContext context;
    const Strings formula =
        GENERATE(Strings{}, Strings{"escape.formula=z^2 + c; z^3 + c; z^2 + c", "view.x=0.9", "view.y=0.9"},
                 Strings{"escape.julia=true", "escape.c=[0, 1]", "colour.method=stripes"});
    for (const char* radius : {"1e-2", "1e-60"}) {
        const Scene scene = nearTip(radius, formula);
        if (std::ranges::count(renderCounts(scene, gridSize), -1) != 0) continue;
        const Scene highest = with(scene, {"escape.iterations=1e15"});
        for (const Engine engine : {Engine::Cpu, Engine::Gpu}) {
            CHECK(renderCounts(highest, gridSize, engine) == renderCounts(scene, gridSize, engine));
            CHECK(agreement(renderPicture(highest, gridSize, engine), renderPicture(scene, gridSize, engine), 1) == 1);
        }
    }
}

// At a distance d beyond the cusp of a minibrot of period p, in its own units, an orbit escapes after p pi / sqrt(d)
// steps.
TEST_CASE("counts: beside the cusp of a minibrot of period 1.5 million they pass 2^32, as theory says") {
    const TestContext context;
    constexpr Size few{2, 1};
    constexpr double distance = 1e-7;
    Scene scene = with(atMinibrot({"view.x=" + millionPeriodView()[params::viewX],
                                   "view.y=" + millionPeriodView()[params::viewY], "view.radius=1e-83"},
                                  {}),
                       {"escape.iterations=1e12", "escape.precision=high", "colour.scale=log"});
    const auto plan = escape::Planner(Engine::Cpu).plan({.scene = scene, .size = few}, {});
    const escape::Transformation transformation = plan->transformation.value();
    const ComplexExp unit =
        inverseOf(ComplexExp{transformation.cFactor.x, transformation.cFactor.y, -plan->scaleExponent});
    View view = View::of(scene);
    BigComplex target = view.centre;
    target.setBits(2000);
    target += unit * ComplexExp::normalised(0.25 + distance - transformation.constant.x, -transformation.constant.y);
    // The view still holds the nucleus, so that the reference is one period long.
    view.place(target, screenPointAt({0.5, 0.5}, few));
    view.writeTo(scene);

    const double expected = static_cast<double>(transformation.period) * std::numbers::pi / std::sqrt(distance);
    REQUIRE(expected > 0x1p33);
    for (const Engine engine : {Engine::Cpu, Engine::Gpu}) {
        const auto renderer = rendererFor(scene, engine);
        const auto countUnder = [&](std::int64_t limit) {
            return countsOf(*renderer,
                            {.scene = with(scene, {fmt::format("escape.iterations={}", limit)}), .size = few})[0];
        };
        const std::int64_t count = countUnder(params::maxIterations);
        CHECK(static_cast<double>(count) == Approx(expected).epsilon(0.002));
        CHECK(countUnder(count) == count);
        CHECK(countUnder(count - 1) == -1);
    }
}

TEST_CASE("counts: a period that is a multiple of the CPU's block length fakes no cycle") {
    const Scene scene =
        with(atMinibrot({"escape.formula=tricorn", "view.x=-1.225324258", "view.y=0.050301569566", "view.radius=1e-8"},
                        {0.2, 0}),
             {"escape.iterations=20000"});
    const auto usual = renderCounts(scene, gridSize);
    const auto careful = renderCounts(with(scene, {"escape.precision=high"}), gridSize);
    CHECK(std::ranges::count(usual, -1) == Approx(std::ranges::count(careful, -1)).margin(2));
}

TEST_CASE("counts: the Burning Ship is exact along a fold, past the range of doubles") {
    const TestContext context;
    for (const char* y : {"0", "3e-401"}) {
        checkBothEngines(nearTip("1e-400", {"escape.formula=burning-ship", "view.x=-2", std::string("view.y=") + y}));
    }
}

TEST_CASE("counts: high powers are exact, though their last step leaves a float's range") {
    const TestContext context;
    checkBothEngines(
        sceneWith({"escape.power=64", "view.x=0", "view.y=1.01", "view.radius=0.05", "escape.iterations=100"}));
    checkBothEngines(sceneWith({"escape.power=33", "escape.formula=tricorn", "escape.julia=true", "escape.c=[0.9, 0.3]",
                                "view.x=0", "view.radius=1.1", "escape.iterations=60"}));
    // The tip of an even power's needle is at -2^(1 / (power - 1)).
    BigFloat tip(FloatExp(2), 1400);
    mpfr_rootn_ui(tip, tip, 63, MPFR_RNDN);
    for (const char* radius : {"1e-20", "1e-350"}) {
        checkBothEngines(
            nearTip(radius, {"escape.power=64", "view.x=-" + tip.toText(400), "view.y=0", "escape.iterations=400"}),
            20);
    }
}

TEST_CASE("counts: the view turns, mirrors and stretches as documented") {
    const TestContext context;
    for (const char* radius : {"0.1", "1e-60"}) {
        checkBothEngines(nearTip(radius, {"view.rotation=30"}));
        checkBothEngines(
            nearTip(radius, {"view.rotation=-100", "view.mirror=true", "view.stretch=3", "view.stretch_angle=20"}));
    }
    checkBothEngines(nearTip("1e-300", {"escape.precision=high"}));
}

TEST_CASE("counts: the bailout and the limit hold to the step") {
    const TestContext context;
    for (const char* bailout : {"0.9", "2", "1e9", "1e60"}) {
        checkBothEngines(sceneWith({"escape.iterations=50", std::string("escape.bailout=") + bailout}));
    }
    checkBothEngines(sceneWith(
        {"escape.iterations=20", "escape.julia=true", "escape.c=[3, 0]", "escape.bailout=2", "view.radius=2"}));
    const auto counts = renderCounts(nearTip("1e-80"), gridSize);
    const std::int64_t limit = counts[gridSize.area() / 3];
    for (const Engine engine : {Engine::Cpu, Engine::Gpu}) {
        auto expected = renderCounts(nearTip("1e-80"), gridSize, engine);
        std::ranges::replace_if(expected, [&](std::int64_t count) { return count > limit; }, -1);
        CHECK(renderCounts(nearTip("1e-80", {fmt::format("escape.iterations={}", limit)}), gridSize, engine) ==
              expected);
    }
}

// The orbit of i ends in a 2-cycle with multiplier 4 + 4i, whose eighth power is 2^20. So a view of i that is 2^20
// times smaller is the same picture, 16 iterations later.
TEST_CASE("counts: the picture at 1e-100000 is the one that self-similarity predicts") {
    const TestContext context;
    constexpr std::int64_t turns = 16'610;
    const bool julia = GENERATE(false, true);
    const auto viewAt = [&](std::int64_t exponent) {
        return nearTip(toText(FloatExp(1, exponent), 17),
                       {"escape.iterations=300000", "escape.c=[0, 1]", fmt::format("escape.julia={}", julia)});
    };
    std::vector<ExactPixel> exact = informativePixels(viewAt(-100), 100);
    for (ExactPixel& pixel : exact) pixel.count += 16 * turns;
    checkCounts(renderCounts(viewAt(-100 - 20 * turns), gridSize, julia ? Engine::Gpu : Engine::Cpu), exact);
    checkCounts(renderCounts(viewAt(-100 - 20 * turns), gridSize, julia ? Engine::Cpu : Engine::Gpu), exact);
}

TEST_CASE("counts: every instruction set is exact") {
    for (const Scene& scene : {nearTip("0.1"), nearTip("1e-40"), nearTip("1e-320"),
                               nearTip("1e-50", {"escape.formula=burning-ship", "view.x=-2", "view.y=0"})}) {
        const std::vector<ExactPixel> exact = informativePixels(scene, 40);
        for (std::int64_t targets = hwy::SupportedTargets(); targets != 0; targets &= targets - 1) {
            INFO(hwy::TargetName(targets & -targets));
            hwy::SetSupportedTargetsForTest(targets);
            checkCounts(renderCounts(scene, gridSize), exact);
        }
        hwy::SetSupportedTargetsForTest(0);
    }
}

TEST_CASE("counts: a reference that is kept through a dive stays exact") {
    const TestContext context;
    const Engine engine = GENERATE(Engine::Cpu, Engine::Gpu);
    const bool julia = GENERATE(false, true);
    Scene scene = nearTip("1e-14", {"escape.c=[0, 1]", fmt::format("escape.julia={}", julia)});
    const auto renderer = makeRenderer(scene, engine);
    const BigComplex target = View::of(scene).centre;
    for (int step = 0; step < 60; ++step) {
        // The focus is off the target at times, as when the mouse wanders.
        const ScreenPoint focus = step % 20 < 12 ? ScreenPoint(0.5, 0.2) : ScreenPoint(-0.4, 0.6);
        View view = View::of(scene);
        view.zoom(step < 50 ? 0x1p-4 : 0x1p9, {});
        view.place(target, {0.5, 0.2});
        view.writeTo(scene);
        const auto counts =
            countsOf(*renderer, {.scene = scene, .size = gridSize, .interactive = true, .focus = focus});
        if (step % 3 == 0) checkCounts(counts, informativePixels(scene, 20));
    }
}

}  // namespace descant::test
