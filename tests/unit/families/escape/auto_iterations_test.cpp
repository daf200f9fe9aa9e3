#include <numbers>

#include "families/escape/model/parameters.h"
#include "fixtures/auto_iterations.h"
#include "support/catch.h"
#include "support/pictures.h"

namespace descant::test {

TEST_CASE("iterations: a view whose first point escapes after 157,000 steps is not left black") {
    const Counted neck = countedOnCpu(sceneWith({"view.x=-0.75", "view.y=0.00002", "view.radius=4e-10"}));
    CHECK(1 - insideFraction(neck.counts) == Approx(0.64).margin(0.03));
    // Boll's limit: the point -3/4 + ti escapes after about pi / t steps.
    CHECK(neck.counts[countedSize.area() / 2] == Approx(std::numbers::pi / 0.00002).epsilon(0.002));
}

TEST_CASE("iterations: where the truth costs too much, the work is bounded and a warning says so") {
    const Counted thread = countedOnCpu(sceneWith({"view.x=-0.75", "view.y=0.0001", "view.radius=1e-7"}));
    CHECK(insideFraction(thread.counts) < 0.95);
    CHECK(thread.status.steps / countedSize.area() < 300'000);
    CHECK_THAT(thread.status.warning, Contains("drawn as inside") && Contains("escape.iterations"));

    const Counted quilt = countedOnCpu(presetWith("quilt", {"colour.method=relief"}));
    CHECK(quilt.status.steps / countedSize.area() < 10'000);
    CHECK_THAT(quilt.status.warning, Contains("Nothing in this view has escaped"));

    // Here the orbits linger for 3e7 steps.
    CHECK_THAT(countedOnCpu(wholeJuliaSet(R"(["0.25000000000001", "0"])")).status.warning, Contains("undecided"));
    CHECK(
        countedOnCpu(wholeJuliaSet(R"(["0.25000000000001", "0"])", {"escape.iterations=500"})).status.warning.empty());
}

TEST_CASE("iterations: points that are proved inside raise neither the limit nor a warning") {
    for (const Strings& view :
         {Strings{}, {"view.x=0", "view.radius=0.1"}, {"escape.julia=true", "escape.c=[-1, 0]"}}) {
        const Counted counted = countedOnCpu(sceneWith(view));
        CHECK(counted.status.warning.empty());
        CHECK(counted.status.steps / countedSize.area() < 500);
    }
    for (const auto& [name, scene] : presetsOf("escape")) {
        if (scene.uses(params::colourSteps)) continue;  // Its picture has no limit, and no inside.
        CAPTURE(name);
        CHECK_THAT(countedOnCpu(scene).status.warning, !Contains("inside"));
    }
}

}  // namespace descant::test
