#include <fmt/core.h>
#include <complex>
#include <glm/geometric.hpp>
#include <numbers>
#include <set>

#include "support/catch.h"
#include "support/program/exports.h"

namespace descant::test {
namespace {

std::string keyed(double time, const std::string& values) {
    return fmt::format("[[keyframe]]\ntime = {}\n{}\n", time, values);
}

}  // namespace

TEST_CASE("animation: commands take it at its still, or at --time") {
    const TempFolder folder;
    const std::string file = sceneFile(
        folder, "animation.still = 2\nmusic.point = [0, 0]\n" + keyed(0, "") + keyed(4, "music.point = [-2, 0]"));
    CHECK_THAT(runDescant({"orbit", file, "--count", "2"}).out, Contains("1,-1,0,0"));
    CHECK_THAT(runDescant({"orbit", file, "--count", "2", "--time", "4"}).out, Contains("1,-2,0,0"));
    CHECK_THAT(runDescant({"show", file}).out, Contains("[[keyframe]]"));
    CHECK_THAT(runDescant({"show", file, "--time", "4"}).out,
               Contains(R"(point = ["-2", "0"])") && !Contains("[[keyframe]]"));
    CHECK_THAT(runDescant({"show", file, "--set", "music.point=[1, 1]"}).err, Contains("in place of its keyframes"));
    CHECK(runDescant({"show", file, "--time", "-1"}).status == 2);
}

}  // namespace descant::test
