#include <png.h>
#include <glm/glm.hpp>
#include <iostream>

#include "base/error.h"
#include "families/escape/model/parameters.h"
#include "import/source.h"
#include "support/catch.h"
#include "support/pictures.h"

namespace descant::test {
namespace {

constexpr glm::dmat2 flip(1, 0, 0, -1);

glm::dmat2 turn(double degrees) {
    const double angle = glm::radians(degrees);
    return {std::cos(angle), std::sin(angle), -std::sin(angle), std::cos(angle)};
}

glm::dmat2 skew(double degrees, double amount) {
    return turn(degrees) * glm::dmat2(amount, 0, 0, 1 / amount) * turn(-degrees);
}

/// Both programs map the screen point (u, v) to (2 / zoom) K (u, v). This checks K; the files here have zoom 8.
void checkMatrix(const std::string& text, const glm::dmat2& expected) {
    INFO(text);
    const View view = View::of(openText(text).scene);
    const glm::dmat2 actual = view.shape * view.radius.toDouble() * 4.0;
    CHECK(glm::distance(actual[0], expected[0]) + glm::distance(actual[1], expected[1]) < 1e-12);
}

std::string kfr(const std::string& more) {
    return "Re: -1.25\r\nIm: 1.0e-002\r\nZoom: 0.8E001\r\n" + more;
}

void writePngWithComment(const std::string& path, std::string comment, int compression, bool afterPixels) {
    std::FILE* file = std::fopen(path.c_str(), "wb");
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, nullptr, nullptr);
    png_infop info = png_create_info_struct(png);
    std::string key = "comment";
    const png_text text{.compression = compression, .key = key.data(), .text = comment.data()};
    png_init_io(png, file);
    png_set_IHDR(png, info, 1, 1, 8, PNG_COLOR_TYPE_GRAY, PNG_INTERLACE_NONE, 0, 0);
    if (!afterPixels) png_set_text(png, info, &text, 1);
    png_write_info(png, info);
    const png_byte pixel = 0;
    png_write_row(png, &pixel);
    if (afterPixels) png_set_text(png, info, &text, 1);
    png_write_end(png, info);
    png_destroy_write_struct(&png, &info);
    REQUIRE(std::fclose(file) == 0);
}

}  // namespace

TEST_CASE("import: a Kalles Fraktaler location keeps its digits and its formula") {
    const Opened opened = openText(kfr(
        "Iterations: 5000\r\nIterations: 7\r\nPower: 3\r\nFractalType: 4\r\nColors: 1,2,\r\nSeedR: \r\nimag: 1\r\n"));
    CHECK(opened.scene ==
          sceneWith({"view.x=-1.25", "view.y=1.0e-002", "view.radius=0.25", "view.mirror=true",
                     "escape.iterations=5000", "escape.power=3", "escape.formula=tricorn", "escape.bailout=10000"}));
    CHECK(opened.notices.size() == 1);
    CHECK(openText("Re: 0\nIm: 1\nZoom: 4E8000\n").scene[params::viewRadius] == "5e-8001");
    const Scene ship = openText(kfr("UseHybridFormula: 1\nHybridFormula: 0/1|1,1,0,0,2,1,0;0,0,0,0,0,0,0;0\n")).scene;
    CHECK(ship[params::escapeFormula] == "burning-ship");
}

TEST_CASE("import: turned and stretched locations map pixels as their programs do") {
    const std::string modern = "RotateAngle: 30\nStretchAngle: 70\nStretchAmount: 1\n";
    checkMatrix(kfr(modern), skew(70, 2) * turn(30) * flip);
    checkMatrix(kfr(modern + "ImagPointsUp: 1\n"), skew(-70, 2) * turn(-30));
    checkMatrix(kfr("Rotate: 0.5\nRatio: 180\n"), turn(-glm::degrees(0.5)) * glm::dmat2(2, 0, 0, 1) * flip);

    const std::string toml =
        "location.zoom = \"8\"\n[transform]\nrotate = 30.0\nstretch_angle = 70.0\nstretch_amount = 100.0\n";
    checkMatrix(toml, turn(30) * skew(70, 2));
    checkMatrix(toml + "reflect = true\n", turn(-30) * skew(70, 2) * flip);
}

TEST_CASE("import: a Fraktaler 3 location has that program's defaults") {
    CHECK(openText("location.real = \"\"\"\n-0.12\\\n  34\"\"\"\n").scene ==
          sceneWith({"view.x=-0.1234", "view.radius=2", "escape.iterations=1024", "escape.bailout=625"}));
    const auto formulaOf = [](const std::string& tables) {
        const Scene scene = openText("program = \"fraktaler-3\"\n" + tables).scene;
        return scene[params::escapeFormula] + " " + scene.value(params::escapePower).toToml();
    };
    CHECK(formulaOf("[[formula]]\n") == "mandelbrot 2");
    CHECK(formulaOf("[[formula]]\nabs_x = true\nabs_y = true\npower = 3\n") == "burning-ship 3");
    CHECK(formulaOf("[[formula]]\nneg_x = true\n[[formula]]\nneg_x = true\n") == "tricorn 2");
    CHECK(formulaOf("[[formula]]\nopcodes = \"absx absy store sqr sqr mul add\"\n") == "burning-ship 5");
}

TEST_CASE("import: other formulas and hybrids become typed ones") {
    const auto formulaOf = [](const std::string& text) { return openText(text).scene[params::escapeFormula]; };
    CHECK(formulaOf(kfr("FractalType: 2\nPower: 3\n")) == "fold(z^3) + c");
    CHECK(formulaOf(kfr("FractalType: 3\n")) == "(|re(z^2)| + i*im(z^2)) + c");
    CHECK(formulaOf(kfr("FractalType: 6\n")) == "conj(|x| + i*y)^2 + c");
    CHECK(formulaOf(kfr("Power: 70\n")) == "z^70 + c");
    CHECK(formulaOf(kfr("UseHybridFormula: 1\nHybridFormula: 0/1|1,1,0,0,2,1,0;0,0,0,0,1,0.5,2;1\n")) ==
          "(fold(z)^2 - (z*(0.5 + 2i))) + c");
    CHECK(formulaOf(kfr("UseHybridFormula: 1\nHybridFormula: 0/2|0,0,0,0,2,1,0;0,0,0,0,0,0,0;0"
                        "/1|0,0,1,1,3,1,0;0,0,0,0,0,0,0;0\n")) == "z^2 + c; z^2 + c; (-z)^3 + c");
    CHECK(formulaOf("[[formula]]\n[[formula]]\nabs_x = true\nabs_y = true\n") == "z^2 + c; fold(z)^2 + c");
    CHECK(formulaOf("[[formula]]\nopcodes = \"absx absy sqr mul add\"\n") == "(fold(z)^2*z) + c");
    CHECK(formulaOf("[[formula]]\nopcodes = \"negy absy negx sqr add\"\n") == "conj(x + i*|y|)^2 + c");
    std::string eleven;
    for (int power = 2; power <= 12; ++power) eleven += fmt::format("[[formula]]\npower = {}\n", power);
    CHECK_THAT(formulaOf(eleven), Contains("z^3 + c; z^4") && EndsWith("z^12 + c"));
}

TEST_CASE("import: a formula that cannot be drawn is refused by name") {
    CHECK_THROWS_WITH(openText(kfr("FractalType: 42\n")), Contains("line 4") && Contains("type 42"));
    CHECK_THROWS_WITH(openText(kfr("SeedR: 0.5\n")), Contains("SeedR"));
    CHECK_THROWS_WITH(openText(kfr("UseHybridFormula: 1\nHybridFormula: 1/1|x/1|x\n")), Contains("loop starts"));
    CHECK_THROWS_WITH(openText("[[formula]]\nopcodes = \"sqr cube add\"\n"), Contains("line 2") && Contains("cube"));
    std::string doubling;
    for (int times = 0; times < 40; ++times) doubling += "sqr absx ";
    CHECK_THROWS_WITH(openText("[[formula]]\nopcodes = \"" + doubling + "add\"\n"), Contains("4,000 characters"));
}

TEST_CASE("import: damaged locations are refused with their cause") {
    CHECK_THROWS_WITH(openText("Re: 0\nIm: 1..2\nZoom: 1\n"), Contains("line 2: Im"));
    CHECK_THROWS_WITH(openText("Re: 0\nIm: 1\nZoom: 0\n"), Contains("line 3: Zoom"));
    CHECK_THROWS_WITH(openText("Re: 0.12"), Contains("cut short"));
    CHECK_THROWS_WITH(openText("\nlocation.zoom = \"deep\""), Contains("line 2: location.zoom"));
}

TEST_CASE("import: locations open from inside PNGs") {
    const TempFolder folder;
    const std::string path = folder / "picture.png";
    const std::string text = GENERATE(kfr(""), std::string("program = \"fraktaler-3\"\nlocation.real = \"0.3\"\n"));
    for (const int compression : {PNG_TEXT_COMPRESSION_NONE, PNG_TEXT_COMPRESSION_zTXt, PNG_ITXT_COMPRESSION_zTXt}) {
        writePngWithComment(path, text, compression, compression != PNG_TEXT_COMPRESSION_zTXt);
        CHECK(openFile(path).scene == openText(text).scene);
    }
    const std::string bytes = readFile(path);
    for (std::size_t length = 4; length + 4 < bytes.size(); length += 5) {
        writeFile(path, bytes.substr(0, length));
        CHECK_THROWS_AS(openFile(path), InputError);
    }
    writePngWithComment(path, "Created with a paint program", PNG_TEXT_COMPRESSION_NONE, false);
    CHECK_THROWS_WITH(openFile(path), Contains("carries no scene"));
}

TEST_CASE("import: public sample locations show structure") {
    const Path folder = DESCANT_ROOT "/../shared/samples/locations";
    if (!exists(folder)) {
        std::cout << "SKIPPED: there are no sample files beside the project\n";
        return;
    }
    for (const auto& file : std::filesystem::directory_iterator(folder)) {
        const std::string name = file.path().filename().string();
        CAPTURE(name);
        // Their reference orbits alone take many seconds.
        if (!name.starts_with("needle") && !name.starts_with("f3-hybrid-evolution")) {
            CHECK(renderPicture(openFile(file).scene, {64, 36}).colourCount() > 40);
        }
    }
}

}  // namespace descant::test
