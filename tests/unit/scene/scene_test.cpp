#include <glm/geometric.hpp>
#include <random>

#include "base/error.h"
#include "base/text.h"
#include "families/escape/model/parameters.h"
#include "families/family_list.h"
#include "families/presets.h"
#include "scene/file/scene_file.h"
#include "scene/types/gradient.h"
#include "support/catch.h"
#include "support/pictures.h"

namespace descant::test {

TEST_CASE("scene: every default is in its stored form, and has help") {
    for (const Family* family : allFamilies()) {
        for (const Parameter* parameter : family->parameters) {
            CAPTURE(parameter->key);
            CHECK(parameter->validate(parameter->defaultValue) == parameter->defaultValue);
            CHECK(parameter->help.ends_with('.'));
        }
    }
}

TEST_CASE("scene: writing and reading changes nothing") {
    for (const Preset& preset : allPresets()) CHECK(parseScene(writeScene(preset.scene())) == preset.scene());
    const Scene odd =
        sceneWith({R"(description="a \"quote\", a \\, a\nline and 1e-999 # Zoë")", "view.rotation=0.30000000000000004",
                   "escape.bailout=1e100", "colour.offset=-1e-300", "music.point=[1e-500, -0.10]",
                   R"(colour.palette=[[0.5, "#FF8800"], [0, "#000000"]])"});
    CHECK(parseScene(writeScene(odd)) == odd);
}

TEST_CASE("scene: coordinates keep every digit, in quotes or not") {
    const std::string digits = "-0." + std::string(400, '7') + "10";
    for (const std::string& written : {digits, stringLiteral(digits)}) {
        CHECK(parseScene("[view]\nx = " + written + " # it's long\n")[params::viewX] == digits);
        CHECK(sceneWith({"view.x=" + written})[params::viewX] == digits);
        CHECK(sceneWith({"escape.c=[0, " + written + "]"})[params::escapeConstant].asList()[1].asString() == digits);
    }
    CHECK(parseScene("view.radius = 1e-5000")[params::viewRadius] == "1e-5000");
    CHECK(sceneWith({"view.x=0.50"})[params::viewX] == "0.50");
}

TEST_CASE("scene: an error names its line and key") {
    CHECK_THROWS_WITH(parseScene("[view]\n\nradious = 1"),
                      Contains("line 3") && Contains("did you mean \"view.radius\""));
    CHECK_THROWS_WITH(parseScene("[escape]\npower = 65"), Contains("line 2: escape.power") && Contains("2 to 64"));
    CHECK_THROWS_WITH(parseScene("view.radius = 0"), Contains("view.radius"));
    CHECK_THROWS_WITH(parseScene("view.rotation = nan"), Contains("view.rotation"));
    CHECK_THROWS_WITH(parseScene("escape.c = [1]"), Contains("escape.c"));
    CHECK_THROWS_WITH(parseScene("\n[view\n"), Contains("line 2"));
    CHECK_THROWS_WITH(parseScene("family = \"teapot\""), Contains("teapot"));
    CHECK_THROWS_WITH(parseScene("[points]\nkind = \"map\""), Contains("line 2") && Contains("family = \"points\""));
    CHECK_THROWS_WITH(parseScene("format = 2\nnovelty = 1"), Contains("newer"));
    CHECK_THROWS_AS(parseScene("# nothing\n"), InputError);
    CHECK_THROWS_AS(parseScene("a" + replaceAll(std::string(100'000, '.'), ".", ".a") + " = 1"), InputError);
}

TEST_CASE("scene: damaged text is read or refused, and nothing else") {
    std::mt19937 random(testSeed());
    const std::string whole = writeScene(sceneWith({"escape.julia=true"}));
    int refused = 0;
    for (int round = 0; round < 1500; ++round) {
        std::string text = whole;
        const std::string_view letters = "\"'[]{}=.,#-e019\\\n ";
        for (int edit = 0; edit < 2; ++edit) text[random() % text.size()] = letters[random() % letters.size()];
        try {
            const Scene scene = parseScene(text);
            CHECK(parseScene(writeScene(scene)) == scene);
        } catch (const InputError&) {
            ++refused;
        }
    }
    CHECK(refused > 1000);
}

TEST_CASE("scene: a change reports what must be redone") {
    const Scene plain = sceneWith({});
    CHECK(sceneWith({"music.point=[0, 1]"}).changeFrom(plain) == Invalidation::None);
    CHECK(sceneWith({"colour.palette=ember"}).changeFrom(plain) == Invalidation::Colours);
    CHECK(sceneWith({"colour.palette=ember", "view.x=0"}).changeFrom(plain) == Invalidation::View);
    CHECK(sceneWith({"escape.power=3"}).changeFrom(plain) == Invalidation::Samples);
}

TEST_CASE("scene: a zoom keeps its fixed point at any depth") {
    Scene scene = sceneWith({"view.radius=1e-1000", "view.rotation=33", "view.mirror=true", "view.stretch=5"});
    const ScreenPoint screenPoint(0.7, -0.3);
    const BigComplex point = View::of(scene).pointAt(screenPoint);
    for (int step = 0; step < 200; ++step) {
        View view = View::of(scene);
        view.zoom(0.9, screenPoint);
        view.writeTo(scene);
    }
    CHECK(glm::distance(View::of(scene).screenPointOf(point), screenPoint) < 1e-4);
    CHECK(View::of(scene).radius.log10() == Approx(-1000 + 200 * std::log10(0.9)));
}

TEST_CASE("scene: zooming stops at the limits, and can come back") {
    for (const double octaves : {-1e7, 1e7}) {
        Scene scene = sceneWith({});
        View view = View::of(scene);
        view.zoom(FloatExp::exp2(octaves), {});
        view.writeTo(scene);
        CHECK(View::of(scene).radius.log10() == Approx(octaves < 0 ? minLengthExponent : 6));
    }
}

TEST_CASE("scene: gradients pass through their stops and blend in OKLab") {
    const Gradient gradient = Gradient::of(Value::List{Value::List{0.25, "#000000"}, Value::List{0.75, "#ffffff"}});
    CHECK(gradient.at(0.75).g == Approx(1).margin(1e-4));
    // OKLab's lightness is the cube root of a grey's luminance.
    CHECK(gradient.at(0.5).g == Approx(0.125).margin(1e-4));
    CHECK(gradient.at(0).g == Approx(0.125).margin(1e-4));
    CHECK(paletteNames().size() >= 12);
    for (const std::string& name : paletteNames()) CHECK(Gradient::of(name).stops.size() >= 4);
}

TEST_CASE("scene: text that came through a word processor or a chat reads as the clean text does") {
    const Scene clean = parseScene(
        "description = \"Zo's\"\n[view]\nx = -0.75\nrotation = -12.5\nmirror = true\n[music]\npoint = [-0.1, 0.5]\n");
    CHECK(parseScene("```toml\nFormat = 1\nDescription = \u201CZo's\u201D\n[View]\nX\u00A0= \u22120,75 # it's "
                     "here\nrotation = \u201312,5\n"
                     "mirror = True\n[music]\npoint = [\u22120.1, 0.5]\n```\n") == clean);
    CHECK_THROWS_WITH(parseScene("\nview.rotation = 1,000\n"), Contains("line 2") && Contains("ambiguous"));
}

TEST_CASE("scene: lists and options take decimal commas, and any letter case") {
    const Scene clean = sceneWith({"escape.julia=true", "escape.c=[-0.8, 0.05]"});
    for (const std::string list : {"[-0,8, 0,05]", "[\u22120,8; 0,05]", R"(["-0,8", "0,05"])"}) {
        CAPTURE(list);
        CHECK(parseScene("escape.julia = true\nescape.c = " + list) == clean);
        CHECK(sceneWith({"Escape.Julia=TRUE", "ESCAPE.C=" + list}) == clean);
    }
    CHECK(parseScene("escape.c = [1,5, 2]") == parseScene("escape.c = [1.5, 2]"));
    CHECK_THROWS_WITH(parseScene("escape.c = [1,5,2]"), Contains("two numbers"));
    // Where TOML's own reading makes sense, it stands.
    CHECK(parseScene("family = 'growth'\ngrowth.seeds = [[0,1, 2,3]]") ==
          parseScene("family = 'growth'\ngrowth.seeds = [[0, 1, 2, 3]]"));
}

}  // namespace descant::test
