#include <fmt/core.h>
#include <complex>
#include <random>

#include "families/escape/analysis/cycle.h"
#include "families/escape/analysis/minibrot.h"
#include "families/presets.h"
#include "scene/view/common_parameters.h"
#include "support/catch.h"
#include "support/seeded.h"
#include "support/tunes.h"

namespace descant::test {
namespace {

std::optional<long long> periodAt(const std::string& point, const Strings& more = {}) {
    return escape::periodOf(with(sceneWith(more), {"music.point=[" + point + "]"}), {});
}

Scene listeningAt(Scene scene, ScreenPoint screenPoint) {
    const View view = View::of(scene);
    scene.set(params::musicPoint, view.pointValue(view.pointAt(screenPoint)));
    return scene;
}

}  // namespace

TEST_CASE("orbit sequence: periods are the known ones") {
    CHECK(periodAt("-0.1, 0.1") == 1);
    CHECK(periodAt("-1, 0") == 2);
    CHECK(periodAt("-0.122561, 0.744862") == 3);
    CHECK(periodAt("-1.310703, 0") == 4);
    CHECK(periodAt("-0.504340, 0.562766") == 5);
    CHECK(periodAt("0, 1", {"escape.power=3"}) == 2);
    CHECK(periodAt("0.1, 0", {"escape.julia=true", "escape.c=[-0.122561, 0.744862]"}) == 3);
    // Either side of the first two doublings, at -3/4 and -5/4, where orbits settle very slowly.
    CHECK(periodAt("-0.7499, 0") == 1);
    CHECK(periodAt("-0.7501, 0") == 2);
    CHECK(periodAt("-1.2499, 0") == 2);
    CHECK(periodAt("-1.2501, 0") == 4);
    // Just inside the main body, beside the period 3 bulb: c = w/2 - w^2/4 for w = 0.999 exp(2 pi i / 3).
    CHECK(periodAt("-0.124999875, 0.648653244") == 1);
    CHECK(periodAt("0, 1") == 2);
}

TEST_CASE("orbit sequence: a deep minibrot's bulbs have multiples of its period, and the whole set's riffs") {
    const View googol = View::of(findPreset("googol").value());
    const auto found = escape::findMinibrot({}, googol.centre, googol.radius / 10, 1000, {}).value();
    REQUIRE(found.size < 1e-90);
    // Near a nucleus, the parameter plane is the whole set's times the complex size 1 / (b l^2).
    const Scene nucleus = sceneWith({"view.x=" + found.nucleus.re.toText(150), "view.y=" + found.nucleus.im.toText(150),
                                     "view.radius=" + toText(found.size, 6)});
    const auto orbit = familyOf(nucleus).sonifier().orbit(nucleus, found.period, {});
    std::complex<double> l = 1;
    std::complex<double> b = 1;
    for (std::size_t n = 1; n < orbit.size(); ++n) {
        l *= 2.0 * std::complex(orbit[n].x, orbit[n].y);
        b += 1.0 / l;
    }
    for (const auto& [laps, c] :
         {std::pair<int, std::complex<double>>{2, -1}, {3, {-0.122561, 0.744862}}, {5, {-0.504340, 0.562766}}}) {
        const std::complex<double> screenPoint = c / (b * l * l) / View::of(nucleus).radius.toDouble();
        const Scene scene = listeningAt(nucleus, {screenPoint.real(), screenPoint.imag()});
        CHECK(escape::periodOf(scene, {}) == laps * static_cast<long long>(found.period));
        CHECK(leastPeriod(leadSteps(scene, 8), 16) == static_cast<std::size_t>(laps));
    }
    CHECK(escape::periodOf(nucleus, {}) == found.period);
    CHECK(leastPeriod(leadSteps(nucleus, 12), 8) == 32);
}

TEST_CASE("orbit sequence: nearby points deep down open alike, and part within four bars") {
    const Scene scene = GENERATE(
        sceneWith({"view.x=0", "view.y=1", "view.radius=1e-100"}),
        sceneWith({"view.x=0", "view.y=1", "view.radius=1e-100", "escape.julia=true", "escape.c=[0, 1]"}),
        sceneWith({"view.x=0", "view.y=0", "view.radius=1e-100", "escape.julia=true", "escape.c=[0, 1]"}),
        sceneWith({"view.x=-2", "view.radius=1e-2000"}), with(findPreset("labyrinth").value(), {"music.style=gentle"}),
        with(findPreset("ship-star").value(), {"music.style=gentle"}));
    std::mt19937 random = seededRandom(3);
    std::uniform_real_distribution<double> coordinate(0.2, 0.9);
    for (const double pixels : {2, 5, 50}) {
        const ScreenPoint screenPoint(coordinate(random), coordinate(random));
        const std::vector<int> one = leadSteps(listeningAt(scene, screenPoint), 4);
        const std::vector<int> other = leadSteps(listeningAt(scene, screenPoint + ScreenPoint(pixels / 360, 0)), 4);
        CAPTURE(scene[params::viewRadius], pixels, one, other);
        CHECK(one != other);
        CHECK(std::ranges::mismatch(one, other).in1 - one.begin() >= 6);
    }
}

TEST_CASE("orbit sequence: a deep point keeps its own music when the view is elsewhere") {
    const auto at = [](int last) { return leadSteps(sceneWith({fmt::format("music.point=[{}e-102, 1]", last)}), 4); };
    CHECK(at(311) != at(377));
}

TEST_CASE("orbit sequence: an escaping orbit ends before it is far, and nonsense is dropped") {
    const Scene scene = sceneWith({"music.point=[1, 0]"});
    CHECK(familyOf(scene).sonifier().orbitSequence(scene, {}).points ==
          std::vector<glm::dvec3>{{0, 0, 0}, {1, 0, 0}, {2, 0, 0}});
    CHECK(OrbitSequence::of({{0, 0, 0}, {NAN, 0, 0}, {1, 0, 0}}, 4).points.empty());
    CHECK(OrbitSequence::of({{0, 0, 0}, {1, 0, 0}, {0, HUGE_VAL, 0}}, 4).points.size() == 2);
}

}  // namespace descant::test
