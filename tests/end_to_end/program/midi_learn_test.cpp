#include <fmt/core.h>

#include "families/family_list.h"
#include "scene/file/scene_file.h"
#include "session/live/midi_learn.h"
#include "support/catch.h"
#include "support/pictures.h"

namespace descant::test {

TEST_CASE("formula text: a name is a key of the scene, for files, options and knobs") {
    Scene scene = parseScene("[parameters]\nBend = 0.25\n[escape]\nformula = 'z^2 + bend*z + c'");
    const Parameter& bend = scene.find("parameters.bend");
    CHECK(scene[bend].asReal() == 0.25);
    CHECK(parseScene(writeScene(scene)) == scene);
    CHECK(with(scene, {"parameters.bend=1"}).changeFrom(scene) == Invalidation::Samples);
    CHECK(with(scene, {"escape.formula=z^3 + k + bend"})[bend].asReal() == 0.25);
    CHECK_FALSE(with(scene, {"escape.formula=mandelbrot"}).has(bend));
    session::turnKnob(scene, bend, 0, 127, {});
    CHECK(scene[bend].asReal() == 2);

    CHECK_THROWS_WITH(parseScene("[escape]\nformula = 'z^2 + k'"), Contains("line 2") && Contains("parameters.k"));
    CHECK_THROWS_WITH(parseScene("parameters.k = 1"), Contains("no formula"));
}

}  // namespace descant::test
