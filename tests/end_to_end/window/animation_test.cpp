#include <glm/geometric.hpp>

#include "families/escape/model/parameters.h"
#include "families/family_list.h"
#include "scene/animation/evaluate.h"
#include "scene/animation/keyframe_edits.h"
#include "scene/view/common_parameters.h"
#include "support/catch.h"
#include "support/program/desktop.h"
#include "support/program/exports.h"

namespace descant::test {
namespace {

/// In this window a pixel is 1/200 of a unit, and the origin is at pixel (600, 250).
constexpr Size studioWindow{1000, 500};
constexpr const char* studioPlane = "view = {x = -0.5, y = 0, radius = 1.25}\nescape.iterations = 100\n";

Scene withKeyframes(const Desktop& desktop, std::size_t count) {
    return desktop.savedScene([&](const Scene& scene) { return scene.animation().keyframes.size() == count; });
}

glm::dvec2 morphPointAt(const Scene& scene, double fraction) {
    return pointOf(evaluatedAt(scene, fraction * secondsOf(scene))[params::escapeConstant], 64).toDoubles();
}

}  // namespace

TEST_CASE("window: one gesture makes a Julia morph that runs") {
    Desktop desktop(studioWindow);
    desktop.launch({sceneFile(desktop.home(), studioPlane), "--samples", "1"});
    const std::string gesture =
        GENERATE("mousemove 400 250 click 1",
                 "mousemove 400 250 keydown Shift_L mousedown 1 mousemove 450 250 mouseup 1 keyup Shift_L",
                 "mousemove 350 250 mousedown 1 mousemove 365 215 mousemove 400 200 mousemove 435 215 mousemove 450 "
                 "250 mouseup 1");
    desktop.perform("mousemove 400 250 key r, " + gesture);
    const Scene morph = desktop.savedScene([](const Scene& scene) { return shownTime(scene) > 0; });
    REQUIRE(morph[params::escapeJulia]);
    for (const double fraction : {0.0, 0.2, 0.45, 0.9})
        CHECK(glm::distance(morphPointAt(morph, fraction), {-1, 0}) == Approx(0.25).margin(0.025));
    CHECK(glm::distance(morphPointAt(morph, 0), morphPointAt(morph, 0.5)) == Approx(0.5).margin(0.025));
    CHECK(morphPointAt(morph, 0) == morphPointAt(morph, 1));
    desktop.xdotool("key ctrl+z");
    CHECK(desktop.savedScene([](const Scene& scene) { return scene.animation().empty(); }) == parseScene(studioPlane));
    CHECK(desktop.quit().status == 0);
}

TEST_CASE("window: keys are added, scrubbed and dragged, and a dive is one key press") {
    Desktop desktop(studioWindow);
    desktop.launch({sceneFile(desktop.home(), studioPlane), "--samples", "1"});
    desktop.perform("mousemove 450 230 key c, click --repeat 6 --delay 20 4");
    desktop.awaitStill();
    desktop.xdotool("key c");
    const Scene two = withKeyframes(desktop, 2);
    CHECK(secondsOf(two) == 4);
    CHECK(View::of(evaluatedAt(two, 2)).radius.toDouble() == Approx(1.25 / std::sqrt(8)));

    const glm::vec2 first = desktop.control("keyframe", 0).at();
    const glm::vec2 last = desktop.control("keyframe", 1).at();
    desktop.moveTo((first + last) / 2.0F);
    desktop.perform("mousedown 1, mouseup 1");
    const Scene scrubbed = desktop.savedScene([](const Scene& scene) { return shownTime(scene) < 4; });
    CHECK(shownTime(scrubbed) == Approx(2).margin(0.05));
    CHECK_FALSE(hasUnkeyedEdits(scrubbed));
    desktop.moveTo(last);
    desktop.perform("mousedown 1");
    desktop.moveTo(first + 0.75F * (last - first));
    desktop.perform("mouseup 1");
    CHECK(secondsOf(desktop.savedScene([](const Scene& scene) { return secondsOf(scene) < 4; })) ==
          Approx(3).margin(0.05));

    desktop.perform("mousemove 500 100, key v");
    const Scene dive = desktop.savedScene([](const Scene& scene) { return secondsOf(scene) == 4; });
    CHECK(evaluatedAt(dive, 0)[params::viewRadius] == familyOf(two).fitToView(two)[params::viewRadius]);
    CHECK(evaluatedAt(dive, 4)[params::viewX] == two[params::viewX]);
    CHECK(desktop.quit().status == 0);
}

TEST_CASE("window: the Film menu takes a new length, and refuses one that is too short") {
    Desktop desktop(studioWindow);
    desktop.launch(
        {sceneFile(desktop.home(),
                   std::string(studioPlane) + "keyframe = [{time = 0}, {time = 1}, {time = 4, view.radius = 0.1}]")});
    desktop.click("Film");
    desktop.click("Length");
    desktop.enterText("0");
    desktop.click("Length");
    desktop.enterText("2,5");
    const Scene scene = desktop.savedScene([](const Scene& saved) { return secondsOf(saved) != 4; });
    CHECK(secondsOf(scene) == 2.5);
    CHECK(scene.animation().keyframes.at(1).time == 0.625);
    CHECK(desktop.quit().status == 0);
}

TEST_CASE("window: a film is exported in the background, through a change of family, a resize and minimising") {
    Desktop desktop(studioWindow);
    desktop.launch({"julia-morph", "--set", "animation.fps=0.25", "--samples", "1"});
    const std::string out = desktop.home() / "-it's 5% $(x)";
    desktop.xdotool("mousemove 500 200 key Return key ctrl+e");
    desktop.enterText(out);
    REQUIRE(eventually([&] { return std::filesystem::exists(out + ".mp4.parts"); }));
    desktop.xdotool("key ctrl+o");
    desktop.enterText(sceneFile(desktop.home(), "family = 'points'\npoints.count = 1000"));
    desktop.xdotool("search --name Descant windowsize 500 300 windowunmap --sync");
    CHECK(desktop.savedScene([](const Scene& scene) { return scene.schema().name == "points"; }).animation().empty());
    REQUIRE(eventually([&] { return std::filesystem::exists(out + ".mp4"); }));
    CHECK(probed(out + ".mp4", "v:0", "width,nb_read_frames") == "1920\n8");
    CHECK(probed(out + ".mp4", "a:0", "duration") == "32.000000");
}

}  // namespace descant::test
