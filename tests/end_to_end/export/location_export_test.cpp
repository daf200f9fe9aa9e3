#include "families/escape/model/parameters.h"
#include "import/source.h"
#include "scene/file/scene_file.h"
#include "support/catch.h"
#include "support/pictures.h"

namespace descant::test {

TEST_CASE("locations: one that is exported opens as the same place") {
    const TempFolder folder;
    const std::string name = GENERATE("a.kfr", "a.f3.toml");
    const auto [formula, mirror] = GENERATE(
        table<std::string, std::string>({{"mandelbrot", "false"}, {"burning-ship", "true"}, {"tricorn", "true"}}));
    const Scene scene =
        sceneWith({"escape.formula=" + formula, "view.mirror=" + mirror, "escape.power=3", "view.rotation=25",
                   "view.stretch=2", "view.stretch_angle=10", "view.x=-0.12345678901234567890123456789012",
                   "view.radius=4e-400", "escape.iterations=777", "colour.scale=root", "colour.density=2"});
    writeFile(folder / "in.toml", writeScene(scene));
    REQUIRE(runDescant({"render", folder / "in.toml", "-o", folder / name}).status == 0);
    const Scene back = openFile(folder / name).scene;
    for (const Parameter* key : ParameterList{&params::viewX, &params::viewRadius, &params::escapeFormula,
                                              &params::escapePower, &params::escapeIterations, &params::escapeBailout})
        CHECK(back[*key].toToml() == scene[*key].toToml());
    const glm::dmat2 error = View::of(back).shape - View::of(scene).shape;
    CHECK(glm::length(error[0]) + glm::length(error[1]) < 1e-12);
    if (name == "a.kfr") CHECK(back[params::colourDensity] == Approx(2));
}

TEST_CASE("locations: what the other programs cannot draw is refused") {
    const TempFolder folder;
    const Outcome outcome = runDescant({"render", "julia", "-o", folder / "a.kfr"});
    CHECK(outcome.status == 2);
    CHECK_THAT(outcome.err, Contains("Julia"));
    CHECK(filesIn(folder.path()).empty());
}

}  // namespace descant::test
