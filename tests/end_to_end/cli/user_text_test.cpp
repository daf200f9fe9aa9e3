#include "families/family_list.h"
#include "families/presets.h"
#include "scene/animation/evaluate.h"
#include "scene/file/scene_file.h"
#include "support/catch.h"
#include "support/program/exports.h"

namespace descant::test {

TEST_CASE("scene text: what is shown opens again as the same text") {
    for (const Preset& preset : allPresets()) {
        const Scene scene = preset.scene();
        CAPTURE(preset.name);
        for (const Parameter* key : scene.parameters()) {
            if (key->type != &types::boolean || (key->key != "view.fit" && !isAnimated(scene))) continue;
            CAPTURE(key->key);
            Scene changed = scene;
            setForAllTime(changed, *key, !scene[*key].asBool());
            CHECK(writeScene(parseScene(writeScene(changed))) == writeScene(changed));
        }
    }
    const TempFolder folder;
    const std::string shown = runDescant({"show", "swinging-gasket", "--set", "view.fit=true"}).out;
    CHECK_THAT(shown, Contains("fit = true"));
    CHECK(runDescant({"show", sceneFile(folder, shown)}).out == shown);
}

TEST_CASE("scene text: a key that has no effect gets one line, and one that has gets none") {
    for (const auto& [preset, assignment, hint] :
         std::vector<std::array<std::string, 3>>{{"mandelbrot", "escape.c=[0, 1]", "escape.julia = true"},
                                                 {"lorenz", "view.radius=1", "camera.distance"},
                                                 {"henon", "camera.yaw=10", "view.radius"},
                                                 {"life", "growth.rule=30", "growth.kind = \"elementary\""},
                                                 {"julia", "Colour.Stripes=3", "colour.method = \"stripes\""}}) {
        const Outcome outcome = runDescant({"show", preset, "--set", assignment, "--set", assignment});
        CHECK(outcome.status == 0);
        CHECK_THAT(outcome.err, Contains(keyOf(assignment) + " has no effect") && Contains(hint));
        CHECK(std::ranges::count(outcome.err, '\n') == 1);
    }
    CHECK(runDescant({"show", "mandelbrot", "--set", "escape.c=[0, 1]", "--set", "escape.julia=true"}).err.empty());
    const TempFolder folder;
    const std::string later =
        sceneFile(folder, "keyframe = [{time = 0, escape.julia = false}, {time = 1, escape.julia = true}]");
    CHECK(runDescant({"show", later, "--set", "escape.c=[0, 1]"}).err.empty());
}

TEST_CASE("scene text: control characters never reach the terminal") {
    const TempFolder folder;
    const std::string scene = sceneFile(folder, R"(description = "red \u001B[31m \u009B0m\u0007")", "\x1B[2J.toml");
    const std::string par = sceneFile(folder,
                                      "a\x1B"
                                      "c { ; \x1B[31m\n reset \x1B]0=1\n}\n",
                                      "a.par");
    for (const Strings& command : {Strings{"list", scene},
                                   {"show", scene},
                                   {"list", par},
                                   {"show", par},
                                   {"show", scene + "x"},
                                   {"show", "julia", "--set", "\x1B[31m=1"},
                                   {"show", "julia", "--\x1B[31m"}}) {
        const Outcome outcome = runDescant(command);
        for (const char* control : {"\x1B", "\xC2\x9B", "\a"})
            CHECK_THAT(outcome.out + outcome.err, !Contains(control));
    }
    CHECK_THAT(runDescant({"list", scene}).out, EndsWith("\tred \\u001B[31m \\u009B0m\\u0007\n"));
    CHECK(parseScene(runDescant({"show", scene}).out) == parseScene(readFile(scene)));
}

}  // namespace descant::test
