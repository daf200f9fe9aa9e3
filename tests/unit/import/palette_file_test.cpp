#include "import/source.h"
#include "scene/types/gradient.h"
#include "support/catch.h"
#include "support/pictures.h"

namespace descant::test {
namespace {

std::string colourOfFile(const std::string& text, double position, const std::string& entry = "") {
    return colourText(toSrgb(Gradient::of(openText(text, entry).scene[params::palette]).at(position)));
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

TEST_CASE("palettes: a GIMP palette gives its colours in order") {
    const std::string gpl =
        "GIMP Palette\r\nName: Three\r\nColumns: 3\r\n#\r\n200 30 10\tred\r\n 10 180 40\r\n\r\n20 40 220 3 4\r\n";
    CHECK(openText(gpl).scene[params::palette].toToml() ==
          R"([[0, "#c81e0a"], [0.333333, "#0ab428"], [0.666667, "#1428dc"]])");
    CHECK_THROWS_WITH(openText("GIMP Palette\n1 2 3\n1 2\n"), Contains("line 3"));
    CHECK_THROWS_WITH(openText("GIMP Palette\nName: None\n"), Contains("no colours"));
    std::string ramp = "GIMP Palette\nChannels: RGBA\n";
    for (int step = 0; step < 4096; ++step) ramp += std::to_string(step / 16) + " 0 0 255 red\n";
    CHECK(colourOfFile(ramp, 0.75) == "#c00000");
    CHECK(openText(ramp, "", presetWith("julia")).notices ==
          Strings{"its transparency was left out", "1,024 of its 4,096 colours were taken"});
}

TEST_CASE("palettes: a file gives its colours even if its fractal cannot be drawn") {
    const TempFolder folder;
    const auto [name, text] = GENERATE(table<std::string, std::string>({
        {"a.kfp", "Re: 0\nIm: 0\nZoom: 1\nPower: 4\nFractalType: 45\nColors: 0,0,255,\n"},
        {"b.kfp", "FractalType: 45\nColors: 0,0,255,\n"},
        {"a.kfr", "Re: 0\nIm: 0\nZoom: 1\nSeedR: 1\nColors: 0,0,255,\n"},
        {"a.par", "a {\n reset type=lambda colors=z00<254>z00\n}\n"},
        {"a.upr", "a {\nfractal:\n title=\"a\"\ngradient:\n index=0 color=255\n}\n"},
        {"a.toml", "palette = [255, 0, 0]\n"},
    }));
    CAPTURE(name);
    writeFile(folder / name, text);
    Strings notices;
    CHECK(colourText(toSrgb(Gradient::of(openPalette(folder / name, notices)).at(0.4))) == "#ff0000");
    CHECK(notices.empty());
    if (name.ends_with(".kfp"))
        CHECK(openFile(folder / name, "", presetWith("lorenz")).scene.schema().name == "points");
    writeFile(folder / "none.xpf", "(view 0 0 1 1)");
    openPalette(folder / "none.xpf", notices);
    CHECK_THAT(notices.at(0), Contains("no palette"));
}

TEST_CASE("palettes: every public one opens, but one that is prose") {
    for (const Path& path : publicSamples("palette")) {
        CAPTURE(path);
        if (path.filename() == "NGMAP.map") {
            CHECK_THROWS_WITH(entriesOf(path), Contains("it has no colours"));
            continue;
        }
        for (const Entry& entry : entriesOf(path))
            CHECK(Gradient::of(entry.open().scene[params::palette]).stops.size() > 1);
    }
}

}  // namespace descant::test
