#include "families/escape/model/parameters.h"
#include "scene/file/scene_file.h"
#include "scene/view/view.h"
#include "support/catch.h"
#include "support/pictures.h"

namespace descant::test {

TEST_CASE("find: it prints the scene of the minibrot, and its period and size") {
    const Outcome outcome = runDescant({"find", "mandelbrot", "--set", "view.x=-1.76", "--set", "view.radius=0.3"});
    REQUIRE(outcome.status == 0);
    CHECK(outcome.err == "descant: period 3, size 0.019\n");
    const Scene found = parseScene(outcome.out);
    CHECK_THAT(found[params::viewX], StartsWith("-1.75487766624669276"));
    CHECK(View::of(found).radius.toDouble() == Approx(0.05).epsilon(0.02));
}

TEST_CASE("find: --depth stops at that share of the way down, with all the nucleus's digits") {
    const auto sceneAt = [](const std::string& depth) {
        const Outcome outcome = runDescant({"find", "mandelbrot", "--set", "view.x=0", "--set", "view.y=1", "--set",
                                            "view.radius=1e-400", "--depth", depth});
        REQUIRE(outcome.status == 0);
        return parseScene(outcome.out);
    };
    const Scene whole = sceneAt("1");
    const double depth = -View::of(whole).radius.log10();
    CHECK(depth == Approx(800).margin(10));
    for (const char* share : {"0", "0.5", "0.75"}) {
        const Scene part = sceneAt(share);
        CHECK(-View::of(part).radius.log10() == Approx(400 + std::stod(share) * (depth - 400)).margin(1e-4));
        CHECK(part[params::viewX] == whole[params::viewX]);
    }
}

TEST_CASE("find: what has no minibrot is refused, with the reason") {
    const auto [arguments, reason] = GENERATE(table<Strings, std::string>({
        {{"find", "julia"}, "Julia set"},
        {{"find", "barnsley-fern"}, "escape-time"},
        {{"find", "mandelbrot", "--set", "view.x=1", "--set", "view.radius=1e-3"}, "No minibrot"},
        {{"find", "mandelbrot", "--set", "view.x=-0.1", "--set", "view.radius=1e-30"}, "No minibrot"},
        {{"find", "mandelbrot", "--depth", "1.5"}, "--depth"},
        {{"find", "mandelbrot", "--depth", "nan"}, "--depth"},
    }));
    const Outcome outcome = runDescant(arguments);
    CHECK(outcome.status == 2);
    CHECK(outcome.out.empty());
    CHECK_THAT(outcome.err, Contains(reason));
}

}  // namespace descant::test
