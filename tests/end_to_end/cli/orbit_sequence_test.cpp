#include <fmt/core.h>
#include <complex>
#include <random>

#include "families/escape/analysis/cycle.h"
#include "support/catch.h"
#include "support/tunes.h"

namespace descant::test {
namespace {

std::optional<long long> periodAt(const std::string& point, const Strings& more = {}) {
    return escape::periodOf(with(sceneWith(more), {"music.point=[" + point + "]"}), {});
}

}  // namespace

TEST_CASE("orbit sequence: an orbit that escapes, lingers or is chaotic has no period") {
    CHECK_FALSE(periodAt("0.3, 0"));
    CHECK_FALSE(periodAt("1e-100, 1"));
    CHECK_FALSE(periodAt("0.25000000001, 0"));
    CHECK_FALSE(periodAt("-1.9, 0"));
    CHECK_FALSE(periodAt("1e-300, 2e-300", {"escape.julia=true", "escape.c=[0, 1]"}));
    CHECK(runDescant({"measure", "mandelbrot", "--set", "view.x=1"}).out == "{}\n");
    CHECK(runDescant({"measure", "mandelbrot", "--set", period5}).out == "{\"period\": 5}\n");
}

}  // namespace descant::test
