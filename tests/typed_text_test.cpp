// Scene text as people write it, and what Descant says about it.
#include "base/error.h"
#include "base/text.h"
#include "families/family_list.h"
#include "families/presets.h"
#include "scene/animation/evaluate.h"
#include "scene/file/scene_file.h"
#include "scene/toml/toml_comments.h"
#include "support/catch.h"
#include "support/exports.h"

namespace descant::test {

TEST_CASE("scene text: rules are read as books print them") {
    const std::string rules =
        GENERATE("(X → F[+X]−X), (F → FF)", "X → F[+X]−X, F → FF", "{X → F[+X]−X, F → FF}", "(X -> F[+X]-X) (F -> FF).",
                 "X=F[+X]-X,F=FF", "p1: X ⟶ F[+X]-X; p2: F ⟶ FF", "X:F[+X]-X, F:FF", "X --> F[+(20°)X]-X, F(1) --> FF");
    CAPTURE(rules);
    const Scene scene = parseScene("family = 'curves'\n[curves]\naxiom = 'X'\nangle = '20°'\norder = 4\nrules = " +
                                   stringLiteral(rules));
    const Scene plain = sceneOf(
        "curves", {"curves.axiom=X", "curves.angle=20", "curves.order=4", R"(curves.rules=["X = F[+X]-X", "F = FF"])"});
    CHECK(scene[scene.find("curves.rules")].asList().size() == 2);
    CHECK(orbitPoints(scene, 1000) == orbitPoints(plain, 1000));
    CHECK(parseScene(writeScene(scene)) == scene);
    // A comma that separates numbers, or is itself a symbol, does not separate rules.
    const Scene commas = with(plain, {"curves.rules=X = F(1, 2),X"});
    CHECK(commas[commas.find("curves.rules")].asList().size() == 1);
}

TEST_CASE("scene text: every angle may carry its unit, and no other number may") {
    for (const Family* family : allFamilies()) {
        for (const Parameter* key : family->parameters) {
            CAPTURE(key->key);
            CHECK(key->isAngle == (key->help.find("in degrees") != std::string::npos));
            if (!key->isAngle) continue;
            for (const char* typed : {"12.5°", "12,5 º", "12.5deg", "12.5 Degrees"})
                CHECK(key->validate(typed) == key->validate(12.5));
        }
    }
    CHECK(parseScene("view.rotation = -20°  # tilted") == sceneWith({"view.rotation=-20"}));
    CHECK_THROWS_WITH(sceneWith({"view.radius=20°"}), Contains("view.radius"));
}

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

TEST_CASE("scene text: comments stay beside their keys") {
    const std::string old =
        "# Found on Tuesday.\n[view]  # the place\nx = \"-0.7436\"   # do not touch\n# above y\ny = \"0.1\"\nradius = "
        "\"0.01\"\n"
        "# radius = \"0.002\"  # for print\n\n[colour]\ninside = \"#102030\"\npalette = [\n  [0, '#000000'],  # "
        "black\n]\n"
        "[[keyframe]]\ntime = 0  # the start\n";
    const Scene scene = withoutMotion(with(parseScene(old), {"view.y=0.2"}));
    const std::string saved = withCommentsOf(old, writeScene(scene));
    CHECK_THAT(saved,
               StartsWith("# Found on Tuesday.\nformat = 1\n") &&
                   Contains("# the place\nx = \"-0.7436\"  # do not touch\n# above y\ny = \"0.2\"\nradius = \"0.01\"\n"
                            "# radius = \"0.002\"  # for print\n") &&
                   Contains("# black\n") && EndsWith("\n# the start\n"));
    CHECK(parseScene(saved) == scene);
    const std::string again = withCommentsOf(saved, writeScene(scene));
    CHECK(std::ranges::count(again, '#') == std::ranges::count(saved, '#'));
    CHECK(withCommentsOf("view.x = 1", writeScene(scene)) == writeScene(scene));
}

}  // namespace descant::test
