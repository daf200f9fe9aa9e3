#include <complex>

#include "base/error.h"
#include "families/escape/model/parameters.h"
#include "import/source.h"
#include "scene/types/gradient.h"
#include "support/catch.h"
#include "support/pictures.h"

namespace descant::test {
namespace {

Opened parWith(const std::string& settings) {
    return openText("One { ; A note\r\n reset=1960 " + settings + "\r\n }\r\n");
}

/// Returns the point of the plane at (u, v) on Fractint's 4:3 screen, where u and v run from -1 to 1.
glm::dvec2 pointOnScreen(const Scene& scene, double u, double v) {
    const View view = View::of(scene);
    return glm::dvec2(std::stod(scene[params::viewX]), std::stod(scene[params::viewY])) +
           view.shape * glm::dvec2(u * 4 / 3, v) * view.radius.toDouble();
}

}  // namespace

TEST_CASE("par: corners are where the file puts them") {
    const Scene scene = parWith("type=mandel corners=-1.1/0.4/-0.2/0.9/-0.8/-0.5").scene;
    CHECK(glm::distance(pointOnScreen(scene, -1, 1), {-1.1, 0.9}) < 1e-6);
    CHECK(glm::distance(pointOnScreen(scene, 1, -1), {0.4, -0.2}) < 1e-6);
    CHECK(glm::distance(pointOnScreen(scene, -1, -1), {-0.8, -0.5}) < 1e-6);
    CHECK(scene[params::description] == "A note");
}

TEST_CASE("par: centre, magnification, turn and skew follow Fractint's rule") {
    const double widening = GENERATE(1.0, 1.5, -2.0);
    const Scene scene = parWith(fmt::format("center-mag=-0.5/0.25/4\\\n   0/{}/30/20", widening)).scene;
    for (const glm::dvec2 point : {glm::dvec2(1, 0), glm::dvec2(-1, 1)}) {
        const double x = point.x / 40 / (0.75 * widening) + point.y / 40 * std::tan(glm::radians(20.0));
        const std::complex<double> offset = std::complex(x, point.y / 40) * std::polar(1.0, glm::radians(-30.0));
        CHECK(glm::distance(pointOnScreen(scene, point.x, point.y), {offset.real() - 0.5, offset.imag() + 0.25}) <
              1e-7);
    }
    CHECK(glm::distance(pointOnScreen(parWith("center-mag=0/0/-1.").scene, 0, 1), {0, -1}) < 1e-9);
    CHECK(parWith("center-mag=0/1/1.0e+1000").scene[params::viewRadius] == "1e-1000");
}

TEST_CASE("par: colours are decoded, and what is left out is named") {
    const Opened opened = parWith("type=julia params=-0.1/0.7 inside=0 decomp=4 colors=z00000<2>0z0");
    CHECK(opened.scene[params::escapeJulia]);
    CHECK(opened.scene[params::colourInside].asString() == "#ff0000");
    const Gradient gradient = Gradient::of(opened.scene[params::palette]);
    REQUIRE(gradient.stops.size() == 255);
    CHECK(colourText(gradient.stops[1].srgb) == "#005500");
    CHECK(colourText(gradient.stops[3].srgb) == "#00ff00");
    CHECK(opened.notices == Strings{"left out: decomp=4"});
    CHECK_THROWS_WITH(parWith("type=lambda"), Contains("One") && Contains("\"lambda\""));
    CHECK_THROWS_WITH(parWith("center-mag=0/0/1.#INF"), Contains("line 2: center-mag"));
}

TEST_CASE("par: the files that an entry names are found beside it, in any letter case") {
    const TempFolder folder;
    writeFile(folder / "a.par",
              "Tree {reset type=lsystem lfile=c:\\x\\my.l lname=koch params=3 colors=@sky}\n"
              "Tree {reset type=ifs ifs=fern}\n");
    CHECK_THROWS_WITH(openFile(folder / "a.par", "tree"), Contains("put that file beside this one"));
    writeFile(folder / "MY.L", "Koch {\nAngle 6\nAxiom F\nF=F+F--F+F\n}\n");
    writeFile(folder / "Sky.map", "1 2 3\n4 5 6\n");
    const Opened opened = openFile(folder / "a.par", "tree");
    CHECK(opened.scene.schema().name == "curves");
    CHECK(colourText(Gradient::of(opened.scene[params::palette]).stops[1].srgb) == "#040506");
    CHECK_THROWS_WITH(openFile(folder / "a.par", "Tree-2"), Contains("fractint.ifs"));
}

TEST_CASE("par: each public entry opens or is refused as bad input") {
    for (const Path& path : publicSamples("par")) {
        int opened = 0;
        for (const Entry& entry : entriesOf(path)) {
            try {
                opened += entry.open().scene.schema().name.empty() ? 0 : 1;
            } catch (const InputError& error) {
                CHECK_THAT(error.what(), Contains(entry.name));
            }
        }
        CHECK(opened > 0);
    }
}

}  // namespace descant::test
