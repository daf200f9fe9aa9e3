#include <fmt/core.h>
#include <complex>
#include <glm/trigonometric.hpp>
#include <set>

#include "families/escape/analysis/cycle.h"
#include "families/escape/cpu/iterate.h"
#include "families/escape/model/parameters.h"
#include "families/escape/planner.h"
#include "families/family_list.h"
#include "support/catch.h"
#include "support/pictures.h"

namespace descant::test {

TEST_CASE("custom picture: values beyond a float's range still have a colour") {
    const Strings wild = GENERATE(Strings{"escape.formula=1e100 + c", "escape.stop=converged"},
                                  Strings{"escape.formula=exp(1e9 + z) + c", "colour.method=stripes"},
                                  Strings{"escape.formula=1e80 + c", "escape.bailout=1e100", "colour.method=value"});
    const auto plan = escape::Planner(Engine::Cpu).plan({.scene = sceneWith(wild), .size = {8, 8}}, {});
    const ScreenPoint point{0.2, 0.3};
    escape::Sample sample{};
    escape::iterate(*plan, {&point, 1}, {&sample, 1}, {});
    CHECK(std::isfinite(glm::length(escape::Shader(plan->colouring).colourOf(sample))));
}

TEST_CASE("custom picture: home frames a set of any size and place") {
    // This is z^2 + c, moved to 7 + 3i and made five times as large.
    const Scene scene =
        sceneWith({"escape.formula=(z - 7 - 3i)^2/5 + 7 + 3i + c", "escape.julia=true", "escape.c=[0, 0]"});
    const View view = View::of(familyOf(scene).fitToView(scene));
    CHECK(glm::distance(view.centre.toDoubles(), {7, 3}) < 1.5);
    CHECK(view.radius.toDouble() == Approx(8).margin(2.5));
}

TEST_CASE("custom orbit: it follows the start, the turns and the stopping rule") {
    using Points = std::vector<glm::dvec3>;
    const auto orbit = [](const Strings& assignments) {
        return allFamilies().front()->sonifier().orbit(sceneWith(assignments), 99, {});
    };
    CHECK(orbit({"escape.formula=z + c; 2z", "escape.start=i c", "view.x=1", "escape.bailout=7"}) ==
          Points{{0, 1, 0}, {1, 1, 0}, {2, 2, 0}, {3, 2, 0}, {6, 4, 0}});
    CHECK(orbit({"escape.formula=z/2", "view.x=4", "escape.stop=small"}) ==
          Points{{4, 0, 0}, {2, 0, 0}, {1, 0, 0}, {0.5, 0, 0}});
    const Points roots = orbit({"escape.formula=newton(z^2 - 2)", "view.x=1"});
    CHECK(roots.size() == 6);
    CHECK(roots.back().x == Approx(std::sqrt(2.0)).epsilon(1e-15));
    CHECK(orbit({"escape.formula=1/z", "view.x=0"}).size() == 1);
}

TEST_CASE("custom orbit: the logistic map has its known periods") {
    for (const auto& [rate, period] : {std::pair{"2.8", 1}, {"3.2", 2}, {"3.5", 4}, {"3.835", 3}}) {
        CHECK(escape::periodOf(presetWith("logistic-plane", {fmt::format("music.point=[{}, 0]", rate)}), {}) == period);
    }
}

TEST_CASE("custom orbit: every preset has a tune, and a parameter changes it") {
    const Sonifier sonifier = allFamilies().front()->sonifier();
    for (const auto& [name, preset] : presetsOf("escape")) {
        CAPTURE(name);
        if (!params::hasNamedFormula(preset)) CHECK(sonifier.orbitSequence(preset, {}).points.size() >= 2);
    }
    const Scene scene = presetWith("mirrored-cubic");
    const Scene bent = with(scene, {"parameters.a=0.3"});
    CHECK(sonifier.soundsAlike(scene, with(scene, {"colour.density=2"})));
    CHECK_FALSE(sonifier.soundsAlike(scene, bent));
    CHECK(sonifier.orbitSequence(scene, {}) != sonifier.orbitSequence(bent, {}));
}

TEST_CASE("custom orbit: deep down, a custom formula is heard where the tuned one is") {
    const Scene builtIn = presetWith("googol", {"view.radius=1e-60", "view.y=1"});
    const Scene custom = with(builtIn, {"escape.formula=z^2 + a z + c", "parameters.a=0"});
    const Sonifier sonifier = familyOf(builtIn).sonifier();
    const OrbitSequence sequence = sonifier.orbitSequence(custom, {});
    CHECK_THAT(sequence.excerpt, Contains("from step"));
    CHECK(sequence.excerpt == sonifier.orbitSequence(builtIn, {}).excerpt);
    CHECK(sequence.points.size() > 16);
}

}  // namespace descant::test
