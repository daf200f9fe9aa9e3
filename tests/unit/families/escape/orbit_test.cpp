#include <glm/geometric.hpp>
#include <numbers>

#include "base/error.h"
#include "families/escape/analysis/minibrot.h"
#include "families/escape/analysis/orbit.h"
#include "support/catch.h"
#include "support/pictures.h"

namespace descant::test {
namespace {

using escape::findMinibrot;

BigComplex point(const std::string& x, const std::string& y) {
    return pointOf(Value::List{x, y}, 4000);
}

}  // namespace

TEST_CASE("orbit: it starts at 0, or at the point for a Julia set, and ends past the bailout") {
    using Points = std::vector<glm::dvec3>;
    CHECK(escape::orbitOf(sceneWith({"music.point=[0, 1]"}), 5, {}) ==
          Points{{0, 0, 0}, {0, 1, 0}, {-1, 1, 0}, {0, -1, 0}, {-1, 1, 0}});
    CHECK(escape::orbitOf(sceneWith({"view.x=1", "escape.bailout=20"}), 99, {}) ==
          Points{{0, 0, 0}, {1, 0, 0}, {2, 0, 0}, {5, 0, 0}, {26, 0, 0}});
    const Strings julia{"escape.julia=true", "escape.c=[1, 0]", "music.point=[-1, 2]"};
    CHECK(escape::orbitOf(sceneWith(julia), 2, {}) == Points{{-1, 2, 0}, {-2, -4, 0}});
    CHECK(escape::orbitOf(with(sceneWith(julia), {"escape.formula=burning-ship"}), 2, {}).back() ==
          glm::dvec3(-2, 4, 0));
    CHECK(escape::orbitOf(with(sceneWith(julia), {"escape.formula=tricorn", "escape.power=3"}), 2, {}).back() ==
          glm::dvec3(12, 2, 0));
}

TEST_CASE("orbit: a chaotic one stays exact") {
    // For c = -2, z = 2 cos t goes to 2 cos 2t.
    const auto orbit =
        escape::orbitOf(sceneWith({"escape.julia=true", "escape.c=[-2, 0]", "music.point=[0.6, 0]"}), 2001, {});
    BigFloat value("0.3", 2400);
    mpfr_acos(value, value, MPFR_RNDN);
    mpfr_mul_2ui(value, value, 2000, MPFR_RNDN);
    mpfr_cos(value, value, MPFR_RNDN);
    REQUIRE(orbit.size() == 2001);
    CHECK(orbit.back().x == Approx(2 * value.toDouble()).margin(1e-14));
}

TEST_CASE("minibrot: the largest one on the needle has its known nucleus and size") {
    const auto found = findMinibrot({}, point("-1.76", "0.001"), 0.02, 100, {}).value();
    CHECK(found.period == 3);
    CHECK(found.nucleus.re.toText(20) == "-1.75487766624669276");  // The real root of c^3 + 2c^2 + c + 1.
    CHECK(found.size.toDouble() == Approx(0.01903).epsilon(1e-3));
}

TEST_CASE("minibrot: those beside the tip follow the known asymptotics") {
    // The last of period p lies 6 pi^2 / 4^(p + 1) from -2, and has size 6 pi^2 / 16^p.
    constexpr std::int64_t period = 800;
    const FloatExp sixPiSquared = 6 * std::numbers::pi * std::numbers::pi;
    const FloatExp distance = sixPiSquared * FloatExp(1, -2 * (period + 1));
    BigComplex start = point("-2", "0");
    start.re += distance * 1.1;
    const auto found = findMinibrot({}, start, distance * 0.2, 2000, {}).value();
    CHECK(found.period == period);
    CHECK((difference(found.nucleus.re, point("-2", "0").re) / distance).toDouble() == Approx(1).epsilon(1e-9));
    CHECK((found.size / (sixPiSquared * FloatExp(1, -4 * period))).toDouble() == Approx(1).epsilon(1e-9));
}

TEST_CASE("minibrot: the view that it flies to frames it, for every formula") {
    const Strings start =
        GENERATE(Strings{"view.x=0", "view.y=1", "view.radius=1e-300"},
                 Strings{"escape.formula=burning-ship", "view.x=-1.62917", "view.y=-0.0203968", "view.radius=1e-4"},
                 Strings{"escape.formula=tricorn", "view.x=-1.225324258", "view.y=0.050301569566", "view.radius=1e-8"},
                 Strings{"escape.power=4", "view.x=-1.259921049894873", "view.y=0", "view.radius=1e-12"});
    const Scene scene = sceneWith(start);
    const auto counts = renderCounts(escape::findMinibrotAt(scene, {0.1, 0}, 0.03, {}).value().scene, {65, 37});
    const double inside = static_cast<double>(std::ranges::count(counts, -1)) / static_cast<double>(counts.size());
    CHECK(counts[counts.size() / 2] == -1);
    CHECK(inside > 0.005);
    CHECK(inside < 0.15);
}

TEST_CASE("minibrot: where there is none, it says so") {
    CHECK_THROWS_AS(escape::findMinibrotAt(sceneWith({"view.x=1", "view.radius=1e-3"}), {}, 0.03, {}), InputError);
    CHECK_THROWS_AS(escape::findMinibrotAt(sceneWith({"escape.julia=true"}), {}, 0.03, {}), InputError);
}

}  // namespace descant::test
