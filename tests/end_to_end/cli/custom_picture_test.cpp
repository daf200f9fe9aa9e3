#include <fmt/core.h>
#include <complex>
#include <glm/trigonometric.hpp>
#include <set>

#include "support/catch.h"
#include "support/pictures.h"

namespace descant::test {

TEST_CASE("custom picture: a formula says when it is past its depth, or has nothing to show") {
    const TempFolder folder;
    const auto noticeOf = [&](const char* source, const std::string& change) {
        const Outcome outcome =
            runDescant({"render", source, "-o", folder / "a.png", "--size", "8x8", "--set", change});
        CHECK(outcome.status == 0);
        return outcome.err;
    };
    CHECK(noticeOf("newton", "view.radius=1e-12").empty());
    CHECK(noticeOf("mirrored-cubic", "view.radius=1e-400").empty());
    CHECK_THAT(noticeOf("newton", "view.radius=1e-14"), Contains("past the formula's depth"));
    CHECK_THAT(noticeOf("newton", "escape.julia=false"), Contains("only the Julia set"));
    CHECK_THAT(noticeOf("mandelbrot", "escape.formula=c sin z"), Contains("stays at its start"));
    CHECK_THAT(noticeOf("mandelbrot", "escape.formula=z^2 + c/z"), Contains("no value at its start"));
}

}  // namespace descant::test
