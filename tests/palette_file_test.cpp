#include "families/escape/keys.h"
#include "import/source.h"
#include "scene/gradient.h"
#include "support/catch.h"
#include "support/pictures.h"

namespace descant::test {
namespace {

std::string colourOfFile(const std::string& text, double position, const std::string& entry = "") {
    return colourText(toSrgb(Gradient::of(openText(text, entry).scene[keys::palette]).at(position)));
}

}  // namespace

TEST_CASE("palettes: each kind of file gives its colours") {
    CHECK(colourOfFile("0 0 0 black\r\n10\t20 30\r\n", 0.5) == "#0a141e");
    const std::string ugr =
        "a {\ngradient:\n index=0 color=255\n}\nb {\ngradient:\n title=\"x color=9\"\n"
        " index=0 color=0 index=200 color=13107300\nopacity:\n index=0 opacity=255\n}\n";
    CHECK(colourOfFile(ugr, 0.3) == "#ff0000");
    CHECK(colourOfFile(ugr, 0.25, "B") == "#320064");
    const std::string ggr = "GIMP Gradient\nName: x\n1\n0 0.25 1 1 0 0 1 ";
    CHECK(colourOfFile(ggr + "0.2 0.8 0 1 0 0\n", 0.25) == "#996600");
    CHECK(colourOfFile(ggr + "0 0 1 1 0 1\n", 0.25) == "#00ff00");
    CHECK(colourOfFile("Colors: 0,0,200,100,0,0,\n", 0) == "#c80000");
    CHECK(colourOfFile("Colors: 0,0,200,100,0,0,\n", 1.0 / 8) == "#ab000f");
    CHECK_THROWS_WITH(openText(ggr + "0 0 1 1 9 0\n"), Contains("line 4"));
}

TEST_CASE("palettes: a file recolours a scene and leaves the rest") {
    const Scratch folder;
    writeFile(folder / "a.UGR", "a {\ngradient:\n index=0 color=255\n}\nb {\ngradient:\n index=0 color=65280\n}\n");
    const Outcome shown = runDescant({"show", "lorenz", "--palette", folder / "a.UGR#b"});
    CHECK_THAT(shown.out, Contains("#00ff00") && Contains("points"));
    const Scene scene = presetWith("lorenz");
    const Opened opened = openFile(folder / "a.UGR", "", scene);
    REQUIRE(opened.entries.size() == 2);
    CHECK(opened.entries[1].open().scene == parseScene(shown.out));
}

TEST_CASE("palettes: every public one opens, but one that is prose") {
    for (const Path& path : publicSamples("palette")) {
        CAPTURE(path);
        if (path.filename() == "NGMAP.map") {
            CHECK_THROWS_WITH(entriesOf(path), Contains("it has no colours"));
            continue;
        }
        for (const Entry& entry : entriesOf(path))
            CHECK(Gradient::of(entry.open().scene[keys::palette]).stops.size() > 1);
    }
}

}  // namespace descant::test
