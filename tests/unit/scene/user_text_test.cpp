#include "base/text.h"
#include "families/family_list.h"
#include "scene/animation/evaluate.h"
#include "scene/file/scene_file.h"
#include "scene/toml/toml_comments.h"
#include "support/catch.h"
#include "support/pictures.h"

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

TEST_CASE("scene text: rules from a web page may have no-break spaces") {
    const auto rules = [](const std::string& text) { return sceneOf("curves", {"curves.rules=" + text}); };
    CHECK(rules("F\u00A0=\u00A0F+G,\u00A0G = F-G") == rules("F = F+G, G = F-G"));
}

}  // namespace descant::test
