#include <hwy/targets.h>

#include "families/escape/analysis/minibrot.h"
#include "families/escape/plain_fallback.h"
#include "families/escape/trial_render.h"
#include "fixtures/escape_picture.h"
#include "fixtures/long_orbits.h"
#include "support/exact_counts.h"

namespace descant::test {
namespace {

using escape::OrbitPoints, escape::ReferenceOrbit;

/// A place on the edge of the Burning Ship, the tricorn or the Mandelbrot set, with a long orbit.
Scene longOrbitOf(const std::string& formula) {
    if (formula == "mandelbrot") return with(millionPeriodView(), {"escape.iterations=20000"});
    // All three agree on the real axis, where this orbit is chaotic.
    return sceneWith({"escape.formula=" + formula, "view.x=-1.9", "view.y=1e-2000", "view.radius=1e-1990",
                      "escape.iterations=8000"});
}

std::vector<ScreenPoint> centresOfPixels(Size picture) {
    std::vector<ScreenPoint> points;
    for (int y = 0; y < picture.height; ++y) {
        for (int x = 0; x < picture.width; ++x) points.push_back(screenPointAt({x + 0.5, y + 0.5}, picture));
    }
    return points;
}

/// The counts of points that the kernels are given with no pixels, and so iterate with no series.
std::vector<std::int64_t> countsOfPoints(const escape::Plan& plan, std::span<const ScreenPoint> points) {
    std::vector<std::int64_t> counts;
    for (const escape::Sample& sample : escape::runTrial(plan, points, {}).samples)
        counts.push_back(escape::hasEscaped(sample) ? static_cast<std::int64_t>(escape::countOf(sample)) : -1);
    return counts;
}

}  // namespace

TEST_CASE("reference: its points are MPFR's, whether they are stored or decompressed") {
    const std::string formula = GENERATE("mandelbrot", "burning-ship", "tricorn");
    const EarlyCompression compression(1024);
    const auto plan = planOf(longOrbitOf(formula));
    const ReferenceOrbit& orbit = plan->reference->orbits.front();
    REQUIRE(orbit.length() > 5000);
    if (formula == "mandelbrot") CHECK(orbit.points.waypoints().size() < orbit.length() / 4);

    const BigComplex& c = plan->reference->origin;
    BigComplex z{BigFloat(8000), BigFloat(8000)};
    BigComplex next = z;
    OrbitPoints::Reader inOrder(orbit.points);
    for (std::size_t index = 0; index <= orbit.length(); ++index) {
        const glm::dvec2 point = inOrder[index];
        const ComplexExp error = orbit.points.floatExpOf(index, point).value() - z.toFloatExp();
        REQUIRE(abs(error) <= (index < 1024 ? abs(z.toFloatExp()) * 0x1p-50
                                            : std::min<FloatExp>(abs(z.toFloatExp()) * 0x1p-34, 0x1p-44)));
        REQUIRE(OrbitPoints::Reader(orbit.points)[index] == point);

        mpfr_fmms(next.re, z.re, z.re, z.im, z.im, MPFR_RNDN);
        mpfr_fmma(next.im, z.re, z.im, z.re, z.im, MPFR_RNDN);
        if (formula == "burning-ship") mpfr_abs(next.im, next.im, MPFR_RNDN);
        if (formula == "tricorn") mpfr_neg(next.im, next.im, MPFR_RNDN);
        mpfr_add(z.re, next.re, c.re, MPFR_RNDN);
        mpfr_add(z.im, next.im, c.im, MPFR_RNDN);
    }
}

TEST_CASE("reference: a long one takes under 24 bytes a step, and its levels cover it and line up") {
    const auto plan = planOf(with(millionPeriodView(), {"colour.scale=log"}));
    const ReferenceOrbit& orbit = plan->reference->orbits.front();
    REQUIRE(orbit.length() > 1'000'000);
    CHECK(orbit.bytes() < 24 * orbit.length());
    CHECK(orbit.blaLevels.back().size() == 1);
    std::size_t faults = 0;
    for (std::size_t number = 0; number < orbit.blaLevels.size(); ++number) {
        const escape::BlaLevel& level = orbit.blaLevels[number];
        CHECK(level[0].start == 0);
        CHECK(level[level.size()].start == orbit.length());
        for (std::size_t position = 0; number > 0 && position < level.size(); ++position) {
            const escape::BlaStep& below = orbit.blaLevels[number - 1][level[position].down];
            if (below.start != level[position].start || std::cmp_not_equal(below.up, position)) ++faults;
        }
    }
    CHECK(faults == 0);
}

TEST_CASE("reference: extending it gives what one run would, and leaves the earlier one whole") {
    const Scene scene = millionPeriodView();
    const escape::ReferenceCache::Need need{escape::Fractal::of(scene), View::of(scene)};
    escape::ReferenceCache cache;
    const auto first = cache.obtain(need, 5001, {});
    const auto extended = cache.obtain(need, 70'000, {});
    const auto sameAs = [&](const ReferenceOrbit& orbit, std::size_t length) {
        const auto fresh = escape::ReferenceCache().obtain(need, length, {});
        const ReferenceOrbit& expected = fresh->orbits.front();
        REQUIRE(orbit.length() == length);
        REQUIRE(orbit.blaLevels.size() == expected.blaLevels.size());
        for (std::size_t number = 0; number < orbit.blaLevels.size(); ++number) {
            const escape::BlaLevel& level = orbit.blaLevels[number];
            REQUIRE(level.size() == expected.blaLevels[number].size());
            CHECK(glm::distance(level[level.size() - 1].a, expected.blaLevels[number][level.size() - 1].a) < 1e-9);
        }
    };
    sameAs(first->orbits.front(), 5001);
    sameAs(extended->orbits.front(), 70'000);
}

TEST_CASE("series: it saves most steps of a deep picture, and changes no count that is steady") {
    const Strings view =
        GENERATE(Strings{"view.x=0", "view.y=1", "view.radius=1e-40"},
                 Strings{"view.x=0", "view.y=1", "view.radius=1e-400", "view.rotation=30", "view.mirror=true"},
                 Strings{"escape.julia=true", "escape.c=[0, 1]", "view.x=0", "view.y=0", "view.radius=1e-60"},
                 Strings{"view.x=-0.743643887037158704752", "view.y=0.131825904205311970493", "view.radius=1e-14"});
    const Scene scene = with(sceneWith(view), {"escape.iterations=20000"});
    constexpr Size picture{320, 180};
    const auto plan =
        escape::Planner(Engine::Cpu).plan({.scene = scene, .size = picture, .output = RenderRequest::Output::Raw}, {});
    std::vector<ScreenPoint> points = centresOfPixels(picture);
    const std::vector<std::int64_t> plain = countsOfPoints(*plan, points);
    const auto renderer = rendererFor(scene, Engine::Cpu);
    const std::vector<std::int64_t> counts = countsOf(*renderer, {.scene = scene, .size = picture});
    CHECK(renderer->advance(0, Renderer::Blocking::ReturnAtOnce).steps <
          0.7 * static_cast<double>(escape::runTrial(*plan, points, {}).steps));

    // A count is steady if it is the same a thousandth of a pixel away, in each of four directions.
    std::size_t wrong = 0;
    for (std::size_t index = 0; index < counts.size(); ++index) {
        if (counts[index] == plain[index]) continue;
        const double step = 0.002 / picture.height;
        const ScreenPoint at = points[index];
        const std::array around{at + ScreenPoint(step, 0), at - ScreenPoint(step, 0), at + ScreenPoint(0, step),
                                at - ScreenPoint(0, step)};
        if (std::ranges::count(countsOfPoints(*plan, around), plain[index]) == 4) ++wrong;
    }
    CHECK(wrong == 0);
}

TEST_CASE("series: a pixel's count does not depend on the band that it is in") {
    const Scene scene = sceneWith({"view.x=-0.743643887037158704752", "view.y=0.131825904205311970493",
                                   "view.radius=1e-14", "escape.iterations=20000"});
    const std::vector<std::int64_t> whole = renderCounts(scene, size);
    const auto band =
        countsOf(*rendererFor(scene, Engine::Cpu),
                 {.scene = scene, .size = size, .firstRow = 13, .rows = 30, .firstColumn = 21, .columns = 50});
    for (std::size_t index = 0; index < band.size(); ++index)
        REQUIRE(band[index] == whole[(13 + index / 50) * 96 + 21 + index % 50]);
}

TEST_CASE(
    "plain fallback: double-doubles give MPFR's counts and perturbation's gradients, with every instruction set") {
    const Strings view =
        GENERATE(Strings{"view.x=0", "view.y=1", "view.radius=1e-24"},
                 Strings{"escape.julia=true", "escape.c=[0, 1]", "view.x=0", "view.y=0", "view.radius=1e-11"},
                 Strings{"view.x=-1.7548776662466927", "view.y=0", "view.radius=1e-14"},
                 Strings{"view.x=-0.743643887037158704752", "view.y=0.131825904205311970493", "view.radius=1e-14"});
    const Scene scene = with(sceneWith(view), {"escape.iterations=9000", "colour.method=relief"});
    const auto perturbed = planOf(scene);
    const auto plain = std::make_unique<escape::Plan>(*perturbed);
    plain->plainFallback = escape::plainFallbackOf(*plain);
    const std::vector<ScreenPoint> points = centresOfPixels(size);
    const std::vector<ExactPixel> exact = exactCounts(scene, size, 30);
    REQUIRE(exact.size() > 10);
    for (std::int64_t targets = hwy::SupportedTargets(); targets != 0; targets &= targets - 1) {
        hwy::SetSupportedTargetsForTest(targets);
        for (const auto& [index, count] : exact) {
            const escape::Sample sample = sampleAt(*plain, points[index]);
            const escape::Sample expected = sampleAt(*perturbed, points[index]);
            CHECK(sample.count == (count < 0 ? expected.count : count));
            if (count >= 0) CHECK(glm::distance(sample.detail, expected.detail) < 0.05 * glm::length(expected.detail));
        }
    }
    hwy::SetSupportedTargetsForTest(0);
}

TEST_CASE("plain fallback: it is chosen only where skipping does not pay") {
    const auto isChosen = [](const Strings& view) {
        return planOf(with(sceneWith(view), {"escape.iterations=10000000", "colour.scale=log"}))
            ->plainFallback.has_value();
    };
    // The first is "super_dense", from github.com/rust-fractal/rust-fractal-core, and the second is Claude
    // Heiland-Allen's.
    CHECK(isChosen({"view.x=-1.941512096352034463944", "view.y=0.0066349874011302470652", "view.radius=1.3e-16"}));
    CHECK_FALSE(isChosen(
        {"view.x=0.356992006738525396399695724115", "view.y=0.069141100528244605082651437351", "view.radius=2e-19"}));
    CHECK_FALSE(isChosen({"view.x=0", "view.y=1", "view.radius=1e-20"}));
}

TEST_CASE("colours: they go on smoothly where a count passes a multiple of 2^31") {
    const std::string scale = GENERATE("auto", "linear", "root", "log");
    escape::Colouring colouring =
        planOf(sceneWith({"colour.method=smooth", "colour.scale=" + scale, "colour.density=0.37"}))->colouring;
    for (const std::uint64_t step : {std::uint64_t{1} << 31U, std::uint64_t{1} << 32U, std::uint64_t{5} << 38U}) {
        const glm::uvec2 lowest = escape::countWords(step - 40);
        colouring.uniforms.lowestCount = lowest.x;
        colouring.uniforms.lowestCountHigh = lowest.y;
        escape::Shader shader(colouring);
        const auto positionAt = [&](std::uint64_t count, float fraction) {
            const escape::Sample sample = shader.countedSample(escape::countWords(count), fraction);
            CHECK(escape::countOf(sample) == count);
            return shader.countPosition(sample);
        };
        CHECK(std::remainder(positionAt(step - 1, 1) - positionAt(step, 0), 1.0F) == Approx(0).margin(1e-3));
        if (scale == "auto") CHECK(positionAt(step + 40, 0) > positionAt(step, 0) + 0.01);
    }
}

TEST_CASE("minibrot: one of period 1.5 million is found, and MPFR returns to 0 there") {
    const View view = View::of(millionPeriodView());
    FinderProgress progress;
    const auto found = escape::findMinibrot({}, view.centre, view.radius / 30, 100'000'000, {}, &progress).value();
    REQUIRE(found.period > 1'000'000);
    CHECK(progress.period == found.period);
    CHECK(progress.fraction() == 1);
    BigComplex z = found.nucleus;
    z.setBits(128 - found.size.exponent());
    BigFloat sum = z.re;
    BigFloat gap = z.re;
    for (long long step = 1; step < found.period; ++step) {
        mpfr_add(sum, z.re, z.im, MPFR_RNDN);
        mpfr_sub(gap, z.re, z.im, MPFR_RNDN);
        mpfr_mul(z.im, z.re, z.im, MPFR_RNDN);
        mpfr_mul_2ui(z.im, z.im, 1, MPFR_RNDN);
        mpfr_add(z.im, z.im, found.nucleus.im, MPFR_RNDN);
        mpfr_fma(z.re, sum, gap, found.nucleus.re, MPFR_RNDN);
    }
    // The placement is the derivative by c, so this is the distance to the true nucleus.
    CHECK(abs(z.toFloatExp()) / found.placement.norm() < found.size * 0x1p-60);
}

}  // namespace descant::test
