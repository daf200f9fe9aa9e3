#include <complex>

#include "base/error.h"
#include "families/escape/model/parameters.h"
#include "import/source.h"
#include "scene/view/common_parameters.h"
#include "support/catch.h"
#include "support/pictures.h"

namespace descant::test {
namespace {

using namespace std::string_literals;

/// Returns the offset in the plane from the picture's centre to the middle of its top edge.
std::complex<double> towardsTop(const Scene& scene) {
    const View view = View::of(scene);
    const glm::dvec2 offset = view.shape[1] * view.radius.toDouble();
    return {offset.x, offset.y};
}

}  // namespace

TEST_CASE("foreign files: a XaoS position opens at its place, with every digit") {
    const Opened opened = openText(
        ";Position file\n(initstate)\n(defaultpalette 0)\n(formula 'mandel)\n(maxiter 400)\n"
        "(view -0.16000000000000000000123 1.035 ; (the centre)\n 0.05 0.05)\n");
    CHECK(opened.scene == sceneWith({"view.x=-0.16000000000000000000123", "view.y=1.035", "view.radius=0.025",
                                     "view.mirror=true", "escape.iterations=400", "escape.c=[0, 0]"}));
    CHECK(opened.notices == Strings{"its colours were left out"});

    const Scene julia = openText("(formula 'mandel3)(juliaseed 0.5 -0.1)(julia #t)(angle 450)(view 0 0 32 1)").scene;
    CHECK(julia == with(julia, {"escape.power=3", "escape.julia=true", "escape.c=[0.5, -0.1]", "view.radius=9"}));
    CHECK(std::abs(towardsTop(julia) + 9.0) < 1e-9);
    CHECK(openText("(view 1 1 1 1)(formula 'mbar)").scene[params::viewRadius] == Value("1.75"));

    const Opened animation = openText("(initstate)(text \"a ) ; b\")(wait)(view 1 0 2 2)(usleep 5)(view 3 0 2 2)");
    CHECK(animation.scene[params::viewX] == Value("1"));
    CHECK_THAT(animation.notices.at(0), Contains("first position"));
}

TEST_CASE("foreign files: a rust-fractal location opens at its place, with its formula and palette") {
    const std::string location = "real = \"-0.16\"\nimag = \"1.035\"\nzoom = \"8E1\"\n";
    CHECK(
        openText(location + "iterations = 400").scene ==
        sceneWith({"view.x=-0.16", "view.y=1.035", "view.radius=0.025", "view.mirror=true", "escape.iterations=400"}));
    const Scene ship = openText(location +
                                "fractal_type = \"BurningShip\"\nfractal_power = 3\nrotate = 90\n"
                                "palette = [255, 0, 0, 0, 0, 255, 255, 0, 0]\npalette_iteration_span = 128.0")
                           .scene;
    CHECK(ship == with(ship, {"escape.formula=burning-ship", "escape.power=3", "escape.iterations=1000",
                              R"(colour.palette=[[0, "#ff0000"], [0.5, "#0000ff"]])", "colour.density=0.5"}));
    CHECK(std::abs(towardsTop(ship) - 0.025) < 1e-12);
    CHECK(openText("real = 0\nimag = 1\nzoom = \"1E5000\"").scene[params::viewRadius] == Value("2e-5000"));
}

TEST_CASE("foreign files: what cannot be drawn is refused with its cause") {
    CHECK_THROWS_WITH(openText("(formula 'barnsley)(view 0 0 1 1)"), Contains("XaoS's \"barnsley\""));
    CHECK_THROWS_WITH(openText("(view 0 0 1 1)(plane 1)"), Contains("plane 1"));
    CHECK_THROWS_WITH(openText("(view 0 0 1 1)(perturbation 0.1 0)"), Contains("perturbation"));
    CHECK_THROWS_WITH(openText("(initstate)\n(view 0 0 1)"), Contains("line 2: view"));
    CHECK_THROWS_WITH(openText("(initstate)\n(view 0 0 1"), Contains("line 2") && Contains("never closed"));
    CHECK_THROWS_WITH(openText("(initstate)(load \"other.xpf\")"), Contains("no view"));
    CHECK_THROWS_WITH(openText("real = \"1\"\nimag = \"0\""), Contains("rust-fractal") && Contains("zoom"));
    CHECK_THROWS_WITH(openText("real = \"1\"\nimag = \"0\"\nzoom = \"x\""), Contains("line 3: zoom"));
}

TEST_CASE("foreign files: the others are refused by their program's name, whatever they are called") {
    const auto [name, text, program] = GENERATE(table<std::string, std::string, std::string>({
        {"a.ufm",
         "Square {\ninit:\n z = 0\nloop:\n z = z*z + #pixel\nbailout:\n |z| < 16\ndefault:\n maxiter = 200\n}\n",
         "Ultra Fractal"},
        {"a.ucl", "Basic {\nfinal:\n #index = 0.01 * #numiter\n}\n", "Ultra Fractal"},
        {"a.upr", "a {\nfractal:\n title=\"a\"\nmapping:\n center=-0.7/0.1 magn=200\nformula:\n maxiter=500\n}\n",
         "Ultra Fractal"},
        {"b.upr", "a {\nfractal:\n title=\"a\"\ngradient:\n index=0 color=255\n}\n", "Ultra Fractal"},
        {"c.upr", "a {\n::Qm9vbGVhbkFuZFNvbWVNb3JlTGV0dGVycw\n abc\n}\n", "Ultra Fractal"},
        {"a.frm", "Cube {\n z = pixel, maxiter = 3:\n z = z*z*z + pixel\n |z| < 4\n}\n", "Fractint formula"},
        {"a.fract", "# Mandelbulber settings file\n# version 2.30\n[main_parameters]\ncamera 3 -6 2;\n",
         "Mandelbulber"},
        {"b.fract", "# Mandelbulber settings file\n[main_parameters]\n[fractal_1]\n", "Mandelbulber"},
        {"a.fct",
         "gnofract4d parameter file\nversion=4.0\nx=0.5\nmaxiter=256\n[function]\nformula=[\nM {\ninit:\n}\n]\n",
         "Gnofract 4D"},
        {"a.chaos", "<?xml version=\"1.0\"?>\n<IFS name=\"World\">\n</IFS>\n", "Chaotica"},
        {"a.flame", "<flames name=\"a\">\n<flame size=\"9 9\"/></flames>\n", "flam3"},
        {"a.txt", "Mandelbulb3Dv18{\ng.....h1...\n}\n", "Mandelbulb 3D"},
        {"a.pal", "JASC-PAL\n0100\n1\n1 2 3\n", "Paint Shop Pro"},
        {"a.scl", "! a.scl\nFifths\n1\n3/2\n", "--tuning"},
        {"a.mid", "MThd\0\0\0\6\0\0\0\0\0\x60"s, "MIDI"},
        {"a.jpg", "\xFF\xD8\xFF\xE0\0\x10JFIF\0"s, "JPEG"},
    }));
    CAPTURE(name);
    const TempFolder folder;
    for (const std::string& path : {folder / name, folder / "download"}) {
        writeFile(path, text);
        CHECK_THROWS_WITH(openFile(path), Contains(program));
        CHECK_THROWS_WITH(entriesOf(path), Contains(program));
    }
    CHECK_THROWS_WITH(openText(text, "", presetWith("lorenz")), Contains(program));
}

TEST_CASE("foreign files: an unknown one opens as no picture, and gets no TOML error") {
    const TempFolder folder;
    const std::string text = GENERATE("Dear reader,\nhere is my picture.\n", "zoom: 3\ncentre: [0, 1]\n",
                                      "colors: many\n", "{\n \"type\": \"mandelbrot\",\n \"maxiter\": 100\n}\n",
                                      "x,y,zoom\n0.1,0.2,30\n", "int main() {\n int maxiter = 100;\n return 0;\n}\n",
                                      "[window]\nwidth=800\n", "program = \"other\"\n[location]\nname = \"home\"\n");
    CAPTURE(text);
    writeFile(folder / "a.txt", text);
    CHECK_THROWS_WITH(openFile(folder / "a.txt"), Contains("a program that Descant knows"));
    // A scene with a syntax error still gets a message with the line number.
    CHECK_THROWS_WITH(openText("[view]\nx = = 1\n"), Contains("line 2"));
    CHECK(openText("# Mandelbulber has this too.\ndescription = \"<flame\"").scene[params::description] ==
          Value("<flame"));
}

}  // namespace descant::test
